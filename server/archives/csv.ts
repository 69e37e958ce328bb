import { parse } from 'csv-parse';
import { stringify } from 'csv-stringify/sync';
import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline as chain } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { HITS_PER_REMOVAL } from '../projection/remove-hits.ts';
import type { Row } from './rows.ts';

/**
 * What a spreadsheet may read as a formula gets an apostrophe in front. So does text that begins
 * with one, which csv-stringify's own escaping leaves alone and so could not be undone.
 */
const protect = (text: string): string => (/^['=+\-@＝＋－＠\s]/.test(text) ? `'${text}` : text);
const unprotect = (cell: string): string => (cell.startsWith("'") ? cell.slice(1) : cell);

// Semicolons are quoted for the locales that split on them.
const format = { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ } as const;

export async function* readCsv(path: string): AsyncGenerator<Row[]> {
  const parser = parse({ bom: true, record_delimiter: '\r\n' });
  // A failure destroys the parser with its error, which the loop then throws.
  chain(createReadStream(path), createGunzip(), parser, () => undefined);
  let header: string[] | undefined;
  let rows: Row[] = [];
  for await (const cells of parser as AsyncIterable<string[]>) {
    if (!header) {
      header = cells;
      continue;
    }
    const entries = header.map((name, index) => [name, unprotect(cells[index] ?? '')]);
    if (rows.push(Object.fromEntries(entries) as Row) < HITS_PER_REMOVAL) continue;
    yield rows;
    rows = [];
  }
  if (rows.length > 0) yield rows;
}

/** Writes the file, flushes it and reads it back. Returns its number of rows if they are the same. */
export async function writeVerifiedCsv(
  path: string,
  batches: AsyncIterable<Row[]>,
): Promise<number> {
  const [written, read] = [createHash('sha256'), createHash('sha256')];
  let count = 0;
  async function* text(): AsyncGenerator<string> {
    for await (const rows of batches) {
      const [first] = rows;
      if (!first) continue;
      // Excel needs the mark to read UTF-8.
      if (count === 0) yield stringify([Object.keys(first)], { ...format, bom: true });
      count += rows.length;
      for (const row of rows) written.update(JSON.stringify(row));
      yield stringify(
        rows.map((row) => Object.values(row).map(protect)),
        format,
      );
    }
  }
  await pipeline(text, createGzip(), createWriteStream(path, { mode: 0o600, flush: true }));

  for await (const rows of readCsv(path)) for (const row of rows) read.update(JSON.stringify(row));
  if (read.digest('hex') !== written.digest('hex')) {
    throw new Error(`${path} does not read back as it was written.`);
  }
  return count;
}
