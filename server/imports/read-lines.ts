import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { badInput, messageOf } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';

export type Chunks = AsyncIterable<Buffer>;

/** The first bytes of a stream, and the whole stream again. A pipe cannot be read twice. */
async function peek(source: Chunks): Promise<[head: Buffer, all: Chunks]> {
  const iterator = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < 4) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all(): Chunks {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      // A reader that stops at the head must still close the file.
      await iterator.return?.();
    }
  }
  return [head, all()];
}

async function* fileChunks(path: string, onRead: (bytes: number) => void): Chunks {
  for await (const chunk of createReadStream(path) as Chunks) {
    onRead(chunk.length);
    yield chunk;
  }
}

export async function* unzipped(source: Chunks): Chunks {
  const [head, all] = await peek(source);
  const isGzip = head[0] === 0x1f && head[1] === 0x8b;
  // A failure reaches the reader through the last stream, so the callback has nothing to do.
  yield* isGzip ? (pipeline(Readable.from(all), createGunzip(), () => {}) as Chunks) : all;
}

/** By the byte-order mark, or without one by the zero half of each ASCII character. */
export function utf16Encoding([a, b, c, d]: Buffer): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

async function* withoutUtf16(source: Chunks): Chunks {
  const [head, all] = await peek(source);
  const encoding = utf16Encoding(head);
  if (!encoding) {
    yield* all;
    return;
  }

  const decoder = new TextDecoder(encoding);
  for await (const chunk of all) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}

export function describeFailure(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? error.code : undefined;
  if (code === 'ENOENT') return 'there is no such file';
  if (code === 'EISDIR') return 'it is a directory';
  if (code === 'EACCES') return 'permission denied';
  if (code === 'Z_BUF_ERROR') return 'the gzip data is cut short';
  if (code === 'Z_DATA_ERROR') return `the gzip data is damaged (${messageOf(error)})`;
  return messageOf(error);
}

/** The bytes without gzip, and as UTF-8 if they were UTF-16. */
export async function* plainBytes(source: Chunks, name: string): Chunks {
  try {
    yield* withoutUtf16(unzipped(source));
  } catch (error) {
    throw badInput(`Cannot read ${name}: ${describeFailure(error)}.`);
  }
}

/**
 * Streams plain or gzipped bytes as runs of lines. Each character stands for one byte, because
 * logs hold whatever bytes a client sent; UTF-16 is turned into UTF-8 first. A line past the limit
 * may be cut, but stays longer than the limit.
 */
export async function* linesOf(
  source: Chunks,
  name: string,
  lineBytes: number,
): AsyncIterable<string[]> {
  let rest = '';
  for await (const chunk of plainBytes(source, name)) {
    // A CR at the very end waits, since its LF may open the next chunk.
    const lines = (rest + chunk.toString('latin1')).split(/\r?\n|\r(?!$)/);
    rest = (lines.pop() ?? '').slice(0, lineBytes + 1);
    yield lines;
  }
  if (rest !== '') yield [rest.replace(/\r$/, '')];
}

export const readLines = (path: string, onRead: (bytes: number) => void): AsyncIterable<string[]> =>
  linesOf(fileChunks(path, onRead), path, limits.logLineBytes);
