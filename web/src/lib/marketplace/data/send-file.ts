import { upload } from '$lib/api/upload';

/** What a file may leave unsaid. */
export type Hints = Partial<Record<'marketplace' | 'date', string>>;

export type Outcome =
  | { kind: 'imported'; importId: string }
  | { kind: 'question'; needs: keyof Hints; message: string }
  | { kind: 'refused'; message: string };

const questions: Record<string, keyof Hints> = {
  NEEDS_MARKETPLACE: 'marketplace',
  NEEDS_DATE: 'date',
};

export async function sendFile(
  site: string,
  file: File,
  hints: Hints,
  onprogress: (part: number) => void,
): Promise<Outcome> {
  const query = new URLSearchParams({ site, name: file.name, ...hints });
  const url = `/marketplace/upload?${query.toString()}`;
  const { importId, errors: [error] = [] } = await upload(url, file, onprogress);
  if (importId !== undefined) return { kind: 'imported', importId: String(importId) };

  const message = error?.message ?? 'The server did not confirm the import.';
  const needs = questions[error?.extensions?.code ?? ''];
  return needs ? { kind: 'question', needs, message } : { kind: 'refused', message };
}
