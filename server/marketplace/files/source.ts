import { setImmediate } from 'node:timers/promises';
import { type Unzipped, unzipSync, zipSync } from 'fflate';
import { type Chunks, describeFailure, unzipped } from '../../imports/read-lines.ts';
import { badInput, limitExceeded, messageOf, type Refusal } from '../../shared/errors.ts';
import { limits } from '../../shared/limits.ts';

/** Bytes that can be read more than once. */
export interface Source {
  name: string;
  open: () => Chunks;
}

const CHUNK_BYTES = 64 * 1024;

export const inMebibytes = (bytes: number): string => `${bytes / 2 ** 20} MiB`;

export const tooLarge = (name: string, bytes: number, advice: string): Refusal =>
  limitExceeded(`${name} is larger than ${inMebibytes(bytes)} when unpacked; ${advice}.`);

/** The bytes, without gzip, up to the first chunk that takes them past `enough`. */
export async function bytesOf({ name, open }: Source, enough: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of unzipped(open())) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > enough) break;
    }
  } catch (error) {
    throw badInput(`Cannot read ${name}: ${describeFailure(error)}.`);
  }
  return Buffer.concat(chunks);
}

export interface Member {
  name: string;
  /** Unpacked, as the archive states it. No more than this is ever unpacked. */
  size: number;
}

function unzip(name: string, zip: Buffer, wants: (member: Member) => boolean): Unzipped {
  try {
    return unzipSync(zip, {
      filter: (file) => wants({ name: file.name, size: file.originalSize }),
    });
  } catch (error) {
    const cause = `the zip is damaged, cut short or encrypted (${messageOf(error)})`;
    throw badInput(`Cannot read ${name}: ${cause}.`);
  }
}

export function membersOf(name: string, zip: Buffer): Member[] {
  const members: Member[] = [];
  unzip(name, zip, (member) => {
    members.push(member);
    return false;
  });
  return members;
}

/** The same zip without compression, so that no other reader can unpack more than it states. */
export const stored = (name: string, zip: Buffer): Buffer =>
  Buffer.from(
    zipSync(
      unzip(name, zip, () => true),
      { level: 0 },
    ),
  );

export const unpackedSize = (members: Member[]): number =>
  members.reduce((sum, { size }) => sum + size, 0);

/** Folders, and what macOS and Windows add to a zip unasked. */
const clutter = /[/\\]$|(?:^|[/\\])(?:__MACOSX[/\\]|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/;

/** The files of a zip, unpacked one at a time. */
export function* filesOfZip(name: string, zip: Buffer, members: Member[]): Iterable<Source> {
  const files = members.filter((member) => !clutter.test(member.name));
  if (files.length === 0) throw badInput(`${name} is a zip without files.`);
  if (files.length > limits.sellerArchiveFiles) {
    throw limitExceeded(`${name} holds more than ${limits.sellerArchiveFiles} files.`);
  }
  if (unpackedSize(files) > limits.sellerFileWholeBytes) {
    throw tooLarge(name, limits.sellerFileWholeBytes, 'import its files one by one');
  }
  if (new Set(files.map((file) => file.name)).size < files.length) {
    throw badInput(`${name} holds two files of the same name.`);
  }

  for (const file of files) {
    const [bytes = new Uint8Array()] = Object.values(
      unzip(name, zip, (member) => member.name === file.name),
    );
    yield {
      name: `${name}/${file.name}`,
      async *open() {
        for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
          // Lets the server answer requests while a file in memory is read.
          await setImmediate();
          yield Buffer.from(bytes.subarray(at, at + CHUNK_BYTES));
        }
      },
    };
  }
}
