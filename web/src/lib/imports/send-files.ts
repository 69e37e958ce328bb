import type { Problem } from '$lib/api/mutate';
import { upload } from '$lib/api/upload';
import type { ImportSource } from '$lib/generated/graphql';

/** The files go as one body, which the server cuts up by their sizes. */
export async function sendFiles(
  { prefix, ...target }: { site: string; source: ImportSource; prefix: string },
  files: File[],
  onprogress: (part: number) => void,
): Promise<Problem[]> {
  const query = new URLSearchParams(prefix ? { ...target, prefix } : target);
  for (const { name, size } of files) {
    query.append('name', name);
    query.append('size', String(size));
  }
  const url = `/imports/upload?${query.toString()}`;
  return (await upload(url, new Blob(files), onprogress)).errors ?? [];
}
