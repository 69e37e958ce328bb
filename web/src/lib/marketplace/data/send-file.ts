/** What a file may leave unsaid. */
export type Hints = Partial<Record<'marketplace' | 'date', string>>;

export type Outcome =
  | { kind: 'imported'; importId: string }
  | { kind: 'question'; needs: keyof Hints; message: string }
  | { kind: 'refused'; message: string };

interface Answer {
  importId?: string | number;
  errors?: { message: string; extensions?: { code?: string } }[];
}

const questions: Record<string, keyof Hints> = {
  NEEDS_MARKETPLACE: 'marketplace',
  NEEDS_DATE: 'date',
};

function outcomeOf({ status, response }: XMLHttpRequest): Outcome {
  const { importId, errors: [error] = [] } = (response ?? {}) as Answer;
  if (importId !== undefined) return { kind: 'imported', importId: String(importId) };
  const message =
    error?.message ??
    (status === 0
      ? 'The file could not be sent. Check the connection, and that it is a file and not a folder.'
      : `The server answered with status ${status}.`);
  const needs = questions[error?.extensions?.code ?? ''];
  return needs ? { kind: 'question', needs, message } : { kind: 'refused', message };
}

/** Uses XMLHttpRequest, because `fetch` does not tell how far an upload has come. */
export function sendFile(
  site: string,
  file: File,
  hints: Hints,
  onprogress: (part: number) => void,
): Promise<Outcome> {
  const query = new URLSearchParams({ site, name: file.name, ...hints });
  const request = new XMLHttpRequest();
  request.open('POST', `/marketplace/upload?${query.toString()}`);
  request.setRequestHeader('Content-Type', 'application/octet-stream');
  request.responseType = 'json';
  request.upload.onprogress = ({ loaded, total }) => onprogress(total > 0 ? loaded / total : 1);
  return new Promise((resolve) => {
    request.onloadend = () => resolve(outcomeOf(request));
    request.send(file);
  });
}
