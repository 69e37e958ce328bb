import { linesOf } from '../../imports/read-lines.ts';
import { badInput, limitExceeded } from '../../shared/errors.ts';
import { limits } from '../../shared/limits.ts';
import { decoded } from './decode.ts';
import { Header } from './header.ts';
import { layoutOf, unrecognised } from './layouts.ts';
import { type Found, isBlank, type Row, type Table, TITLE_LINES } from './sheet.ts';
import { inMebibytes, type Source } from './source.ts';
import { splitRow } from './split-row.ts';

const separators = ['\t', ',', ';', '|'] as const;

async function* textLines({ name, open }: Source, notes: Set<string>): AsyncIterable<string[]> {
  let count = 0;
  async function* checked(): AsyncIterable<string[]> {
    for await (const lines of linesOf(open(), name, limits.sellerFileRowBytes)) {
      const index = lines.findIndex((line) => line.length > limits.sellerFileRowBytes);
      if (index >= 0) {
        const limit = inMebibytes(limits.sellerFileRowBytes);
        throw limitExceeded(`${name}, line ${count + index + 1}: it is longer than ${limit}.`);
      }
      count += lines.length;
      yield lines;
    }
  }
  yield* decoded(checked(), (note) => notes.add(note));
}

async function* rowsOf(source: Source, table: Table): AsyncIterable<Row[]> {
  const { name, form, header, headerLine } = table;
  let line = 0;
  let open: { line: number; text: string } | undefined;
  const neverClosed = (from: number): Error =>
    badInput(`${name}, line ${from}: a quote is never closed; the file may be cut short.`);

  for await (const lines of textLines(source, table.notes)) {
    const rows: Row[] = [];
    for (const next of lines) {
      line += 1;
      if (line <= headerLine) continue;
      const start = open?.line ?? line;
      const text = open ? `${open.text}\n${next}` : next;
      if (text.length > limits.sellerFileRowBytes) throw neverClosed(start);

      const cells =
        open && !next.includes('"') ? undefined : splitRow(text, form, header.labels.length);
      open = cells ? undefined : { line: start, text };
      // Ctrl-Z is how old Windows programs end a file.
      if (cells && text !== '\x1a') rows.push({ line: start, cells });
    }
    yield rows.filter((row) => !isBlank(row));
  }
  if (open) throw neverClosed(open.line);
}

/** Finds the header, and with it the separator, among the first lines. */
export async function findTable<Kind>(
  source: Source,
  kindOf: (header: Header) => Kind | undefined,
): Promise<{ table: Table; kind: Kind } | { tried: Header[] }> {
  let top: string[] = [];
  for await (const lines of textLines(source, new Set())) {
    top = top.concat(lines.slice(0, TITLE_LINES - top.length));
    if (top.length === TITLE_LINES) break;
  }

  const tried: Header[] = [];
  for (const [index, text] of top.entries()) {
    for (const form of separators) {
      const header = new Header(splitRow(text.trimEnd(), form) ?? []);
      const kind = kindOf(header);
      tried.push(header);
      if (!kind) continue;
      const table: Table = {
        name: source.name,
        form,
        title: top.slice(0, index).join('\n'),
        header,
        headerLine: index + 1,
        notes: new Set(),
        scan: () => rowsOf(source, table),
      };
      return { table, kind };
    }
  }
  return { tried };
}

export async function openText(source: Source): Promise<Found> {
  const found = await findTable(source, layoutOf);
  if ('tried' in found) throw unrecognised(source.name, found.tried);
  return { table: found.table, layout: found.kind };
}
