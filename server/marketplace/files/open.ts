import { createReadStream } from 'node:fs';
import { utf16Encoding } from '../../imports/read-lines.ts';
import { badInput, limitExceeded } from '../../shared/errors.ts';
import { limits } from '../../shared/limits.ts';
import type { Batch, Hints, SellerFile } from '../facts.ts';
import { Output } from './output.ts';
import { type Found, type Row, Sheet, type Table } from './sheet.ts';
import {
  bytesOf,
  filesOfZip,
  membersOf,
  type Source,
  stored,
  tooLarge,
  unpackedSize,
} from './source.ts';
import { openText } from './text-table.ts';
import { openJson, openWorkbook } from './whole-tables.ts';

const SAMPLE_ROWS = 5000;
const BATCH_ITEMS = 2000;

async function sampleOf(table: Table): Promise<Row[]> {
  let sample: Row[] = [];
  for await (const rows of table.scan()) {
    sample = sample.concat(rows);
    if (sample.length >= SAMPLE_ROWS) break;
  }
  return sample.slice(0, SAMPLE_ROWS);
}

async function* read({ table, layout }: Found, hints: Hints, output: Output): AsyncIterable<Batch> {
  const sheet = new Sheet(table, await sampleOf(table), hints);
  const reader = await layout.open(sheet, output);
  const width = table.header.labels.length;

  for await (const rows of table.scan()) {
    for (const row of rows) {
      const { cells } = row;
      // In a workbook, a remark beside the table moves nothing.
      if (cells.length > width && table.form !== 'xlsx' && cells.slice(width).join('').trim()) {
        throw sheet.refusal(row, -1, `it has ${cells.length} cells, but the header has ${width}`);
      }
      reader.read(row);
      output.rows += 1;
      if (Math.max(output.rows, output.held) > limits.sellerFileRows) {
        const limit = limits.sellerFileRows.toLocaleString('en');
        throw limitExceeded(`${table.name} has over ${limit} rows; download a shorter period.`);
      }
    }
    if (output.waiting >= BATCH_ITEMS) yield output.take();
  }
  reader.end?.();
  for (const note of table.notes) output.note(note);
  yield* output.rest(BATCH_ITEMS);
}

function sellerFile(found: Found, hints: Hints): SellerFile {
  const output = new Output();

  return {
    name: found.table.name,
    kind: found.layout.kind,
    batches: read(found, hints, output),
    summary: () => output.summary(),
  };
}

async function jsonText(source: Source): Promise<string> {
  const limit = limits.sellerFileWholeBytes;
  const bytes = await bytesOf(source, limit);
  if (bytes.length > limit) throw tooLarge(source.name, limit, 'request a shorter period');
  return new TextDecoder(utf16Encoding(bytes)).decode(bytes);
}

async function* openZip(source: Source, hints: Hints, isInZip: boolean): AsyncIterable<SellerFile> {
  const { name } = source;
  const zip = await bytesOf(source, limits.sellerFileWholeBytes);
  if (zip.length > limits.sellerFileWholeBytes) {
    throw tooLarge(name, limits.sellerFileWholeBytes, 'import its files one by one');
  }

  const members = membersOf(name, zip);
  if (members.some((member) => member.name === 'xl/workbook.xml')) {
    if (unpackedSize(members) > limits.sellerWorkbookBytes) {
      throw tooLarge(name, limits.sellerWorkbookBytes, 'save it as CSV');
    }
    for (const found of await openWorkbook(name, stored(name, zip))) yield sellerFile(found, hints);
  } else if (members.some((member) => /^(?:mimetype|Index\/Document\.iwa)$/.test(member.name))) {
    throw badInput(`${name} is an OpenDocument or Numbers file; save it as xlsx or CSV.`);
  } else if (isInZip) {
    throw badInput(`${name} is a zip inside a zip; unpack it first.`);
  } else {
    for (const file of filesOfZip(name, zip, members)) yield* openSource(file, hints, true);
  }
}

async function* openSource(
  source: Source,
  hints: Hints,
  isInZip: boolean,
): AsyncIterable<SellerFile> {
  const { name } = source;
  const head = (await bytesOf(source, 256)).toString('latin1', 0, 256);
  if (head.startsWith('%PDF')) throw badInput(`${name} is a PDF; download the report as CSV.`);
  if (head.startsWith('\xd0\xcf\x11\xe0')) {
    throw badInput(`${name} is an old or password-protected workbook; save it as xlsx or CSV.`);
  }

  // Past any byte-order mark, and the zero halves of UTF-16.
  const isJson = /^[\xef\xbb\xbf\xfe\xff\s]*(?:\[\s*[{\]]|\{\s*")/.test(head.replaceAll('\0', ''));
  if (['PK\x03\x04', 'PK\x05\x06'].includes(head.slice(0, 4))) {
    yield* openZip(source, hints, isInZip);
  } else if (isJson) yield sellerFile(openJson(name, await jsonText(source)), hints);
  else yield sellerFile(await openText(source), hints);
}

/** The reports in a file, told by their content alone. `name` is only for messages. */
export function openSellerFiles(
  path: string,
  name: string,
  hints: Hints,
): AsyncIterable<SellerFile> {
  return openSource({ name, open: () => createReadStream(path) }, hints, false);
}
