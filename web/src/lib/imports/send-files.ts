import type { Problem } from '$lib/api/mutate';
import type { ImportSource } from '$lib/generated/graphql';

function problemsOf({ status, response }: XMLHttpRequest): Problem[] {
  if (status === 202) return [];
  const message =
    status === 0
      ? 'The files could not be sent. Check the connection.'
      : `The server answered with status ${status}.`;
  return (response as { errors?: Problem[] } | null)?.errors ?? [{ message }];
}

/** Uses XMLHttpRequest, because `fetch` does not tell how far an upload has come. */
export function sendFiles(
  { prefix, ...target }: { site: string; source: ImportSource; prefix: string },
  files: File[],
  onprogress: (part: number) => void,
): Promise<Problem[]> {
  const query = new URLSearchParams(prefix ? { ...target, prefix } : target);
  for (const { name, size } of files) {
    query.append('name', name);
    query.append('size', String(size));
  }
  const request = new XMLHttpRequest();
  request.open('POST', `/imports/upload?${query.toString()}`);
  request.responseType = 'json';
  request.upload.onprogress = ({ loaded, total }) => onprogress(total > 0 ? loaded / total : 1);
  return new Promise((resolve) => {
    request.onloadend = () => resolve(problemsOf(request));
    request.send(new Blob(files, { type: 'application/octet-stream' }));
  });
}
