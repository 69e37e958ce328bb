import { createReadStream } from 'node:fs';
import { bytesOf, filesOfZip, membersOf, tooLarge } from '../marketplace/files/source.ts';
import { unpackedSize, type Source } from '../marketplace/files/source.ts';
import { badInput } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';

/** A stretch of a file on disk. An upload holds several files one after another. */
export interface GivenFile {
  name: string;
  path: string;
  start: number;
  size: number;
}

export interface ImportSource extends Source {
  /** What came along in a zip may be of no use. What was named on its own must be. */
  isInZip: boolean;
}

/** A reader may start again, so progress is the position in its latest pass. */
function counted({ name, open }: Source, onRead: (bytes: number) => void): Source {
  return {
    name,
    async *open() {
      let bytes = 0;
      for await (const chunk of open()) {
        yield chunk;
        onRead((bytes += chunk.length));
      }
    },
  };
}

async function* open(
  { name, path, start, size }: GivenFile,
  onRead: (bytes: number) => void,
): AsyncIterable<ImportSource> {
  if (size === 0) throw badInput(`${name} is empty.`);
  const file = { name, open: () => createReadStream(path, { start, end: start + size - 1 }) };
  const head = (await bytesOf(file, 4)).toString('latin1', 0, 4);
  if (head !== 'PK\x03\x04' && head !== 'PK\x05\x06') {
    yield { ...counted(file, onRead), isInZip: false };
    return;
  }

  const limit = limits.sellerFileWholeBytes;
  const zip = size > limit ? undefined : await bytesOf(file, limit);
  const members = zip && zip.length <= limit ? membersOf(name, zip) : undefined;
  if (!zip || !members || unpackedSize(members) > limit) {
    throw tooLarge(name, limit, 'unpack it, and import the files that it holds');
  }
  if (members.some((member) => member.name === 'xl/workbook.xml')) {
    throw badInput(`${name} is a workbook. Import the files as they were exported.`);
  }

  let [before, read] = [0, 0];
  for (const member of filesOfZip(name, zip, members)) {
    const inMember = (bytes: number): void =>
      onRead((size * (before + (read = bytes))) / unpackedSize(members));
    yield { ...counted(member, inMember), isInZip: true };
    [before, read] = [before + read, 0];
  }
}

/** The files, with each zip replaced by what it holds. `onProgress` gets a share from 0 to 1. */
export async function* sourcesOf(
  files: GivenFile[],
  onProgress: (share: number) => void,
): AsyncIterable<ImportSource> {
  const total = files.reduce((sum, { size }) => sum + size, 0);
  let before = 0;
  for (const file of files) {
    yield* open(file, (bytes) => onProgress((before + bytes) / total));
    before += file.size;
  }
}
