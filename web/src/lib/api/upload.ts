interface Answer {
  importId?: string | number;
  errors?: { message: string; extensions?: { code?: string } }[];
}

/**
 * Posts a file, and resolves to the server's answer, which has `errors` after any kind of failure.
 * It uses XMLHttpRequest, because `fetch` does not tell how far an upload has come.
 */
export async function upload(
  url: string,
  content: Blob,
  onprogress: (part: number) => void,
): Promise<Answer> {
  const request = new XMLHttpRequest();
  request.open('POST', url);
  request.setRequestHeader('Content-Type', 'application/octet-stream');
  request.responseType = 'json';
  request.upload.onprogress = ({ loaded, total }) => onprogress(total > 0 ? loaded / total : 1);
  await new Promise((resolve) => {
    request.onloadend = resolve;
    request.send(content);
  });

  const { status } = request;
  const answer = (request.response ?? {}) as Answer;
  if (answer.errors || (status >= 200 && status < 300)) return answer;
  const message =
    status === 0
      ? 'The file could not be sent. Check the connection, and that it is a file and not a folder.'
      : `The server answered with status ${status}.`;
  return { errors: [{ message }] };
}
