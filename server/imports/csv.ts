import { storable } from '../collect/enrich/text.ts';
import type { Header, Names } from '../marketplace/files/header.ts';
import { quoted, textOf, type Row, type Table } from '../marketplace/files/sheet.ts';
import { findTable } from '../marketplace/files/text-table.ts';
import { HOUR, MINUTE } from '../shared/clock.ts';
import { badInput, type Refusal } from '../shared/errors.ts';
import type { ImportSource } from './sources.ts';
import type { Tally } from './tally.ts';

const dayForms = [
  /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)(?!\d)/,
  /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})/,
];
const timeForm =
  /^(?:[T ]\s*(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*(?:Z|UTC|([+-])(\d\d)(?::?(\d\d))?)?)?$/;

/** In UTC unless it names an offset. `02/03/2024` could be either of two days, and is not read. */
function parseTime(text: string): number | undefined {
  const date = dayForms.map((form) => form.exec(text)).find(Boolean);
  const time = date && timeForm.exec(text.slice(date[0].length));
  if (!time) return undefined;
  const [year, month, day] = ['year', 'month', 'day'].map((part) => Number(date.groups?.[part]));
  const midnight = new Date(Date.UTC(Number(year), Number(month) - 1, day));
  if (midnight.getUTCDate() !== day || midnight.getUTCMonth() + 1 !== month) return undefined;

  const part = (index: number): number => Number(time[index] ?? 0);
  if (part(1) > 23 || part(2) > 59 || part(3) >= 60) return undefined;
  const offset = (time[4] === '-' ? -1 : 1) * (part(5) * HOUR + part(6) * MINUTE);
  const sinceMidnight = part(1) * HOUR + part(2) * MINUTE + Math.round(part(3) * 1000);
  return midnight.getTime() + sinceMidnight - offset;
}

/** A spreadsheet may group the digits of a whole number, or add zeros after the point. */
const countForm = /^(\d+|[1-9]\d{0,2}(?:[,.'’\s]\d{3})+)(?:[.,]00?)?$/;

/** An exported table, whose cells are read by the names of their columns. */
export class Csv {
  readonly #table: Table;
  readonly #columns = new Map<Names, number>();

  constructor(table: Table) {
    this.#table = table;
  }

  #column(names: Names): number {
    const column = this.#columns.get(names) ?? this.#table.header.find(names);
    this.#columns.set(names, column);
    return column;
  }

  has(names: Names): boolean {
    return this.#column(names) >= 0;
  }

  refusal({ line }: Row, problem: string): Refusal {
    return badInput(`${this.#table.name}, line ${line}: ${problem}.`);
  }

  /** Empty for a column that the file lacks, and for ClickHouse's null. */
  text(row: Row, names: Names): string {
    const text = textOf(row, this.#column(names));
    return text === '\\N' ? '' : storable(text);
  }

  required(row: Row, names: Names): string {
    const text = this.text(row, names);
    if (text === '') throw this.refusal(row, `${names.split('|')[0]} is empty`);
    return text;
  }

  count(row: Row, names: Names): number {
    const text = this.required(row, names);
    const count = Number(countForm.exec(text)?.[1]?.replace(/\D/g, ''));
    if (Number.isSafeInteger(count)) return count;
    throw this.refusal(row, `${names.split('|')[0]} is ${quoted(text)}, which is not a count`);
  }

  time(row: Row, name: string, example: string): number {
    const text = this.required(row, name);
    const time = parseTime(text);
    if (time !== undefined) return time;
    const advice = 'Import the file as it was exported, not as a spreadsheet saved it';
    throw this.refusal(row, `${name} is ${quoted(text)}, and must be like ${example}. ${advice}`);
  }

  /** Refuses a row whose cells do not line up with the header. */
  async *rows(tally: Tally): AsyncIterable<Row[]> {
    const { header, notes, name } = this.#table;
    const width = header.labels.length;
    const isHeader = ({ cells }: Row): boolean =>
      header.labels.every((label, index) => cells[index]?.trim() === label);

    let isEmpty = true;
    for await (const rows of this.#table.scan()) {
      isEmpty &&= rows.length === 0;
      const odd = rows.find(
        ({ cells }) => cells.length < width || cells.slice(width).some((cell) => cell.trim()),
      );
      if (odd) {
        throw this.refusal(odd, `it has ${odd.cells.length} cells, but the header has ${width}`);
      }
      // Files that were joined end to end repeat their header.
      yield rows.filter((row) => !isHeader(row));
    }
    if (isEmpty) tally.note(`${name} has a header, and no rows.`);
    for (const note of notes) tally.note(`${name}: ${note}`);
  }
}

/** Opens the tables that `kindOf` knows by their headers. `expected` says what they should be. */
export async function* tablesOf<Kind>(
  { sources, tally }: { sources: AsyncIterable<ImportSource>; tally: Tally },
  kindOf: (header: Header) => Kind | undefined,
  expected: string,
): AsyncIterable<{ name: string; kind: Kind; csv: Csv }> {
  for await (const source of sources) {
    const { name } = source;
    const found = await findTable(source, kindOf);
    if ('table' in found) yield { name, kind: found.kind, csv: new Csv(found.table) };
    else if (source.isInZip) tally.note(`${name} is not part of the export, and was not read.`);
    else throw badInput(`${name} is not ${expected}.`);
  }
}
