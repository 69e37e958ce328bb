import { badInput, type Refusal } from '../../shared/errors.ts';
import type { FileKind, Hints } from '../facts.ts';
import type { Column, Header, Names } from './header.ts';
import type { Output } from './output.ts';

export interface Row {
  line: number;
  cells: string[];
}

export const isBlank = ({ cells }: Row): boolean => cells.every((cell) => cell.trim() === '');

export interface Table {
  name: string;
  /** A separator, or the format whose numbers are typed. */
  form: ',' | ';' | '\t' | '|' | 'xlsx' | 'json';
  /** The text above the header. */
  title: string;
  header: Header;
  headerLine: number;
  /** What the seller should know of how it was read. Grows as it is scanned. */
  notes: Set<string>;
  /** The rows below the header, without blank ones. Each call starts again. */
  scan(): AsyncIterable<Row[]> | Iterable<Row[]>;
}

export interface RowReader {
  read(row: Row): void;
  end?(): void;
}

/** One kind of file. */
export interface Layout {
  kind: FileKind;
  recognises(header: Header): boolean;
  open(sheet: Sheet, output: Output): RowReader | Promise<RowReader>;
}

export interface Found {
  table: Table;
  layout: Layout;
}

/** How far down the header may be. */
export const TITLE_LINES = 50;

export const quoted = (text: string): string =>
  JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);

/** A cell's text, without the `="…"` that keeps Excel from taking an id for a number. */
export function textOf({ cells }: Row, column: Column): string {
  const text = column < 0 ? '' : (cells[column] ?? '').trim();
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text;
}

/** A table that is being read, with its first rows at hand to tell its conventions by. */
export class Sheet {
  readonly table: Table;
  readonly header: Header;
  readonly sample: Row[];
  readonly hints: Hints;

  constructor(table: Table, sample: Row[], hints: Hints) {
    this.table = table;
    this.header = table.header;
    this.sample = sample;
    this.hints = hints;
  }

  columns<Field extends string>(fields: Record<Field, Names>): Record<Field, Column> {
    const { names } = this.header;
    const entries = Object.entries<Names>(fields).map(([field, spellings]) => {
      const column = this.header.find(spellings);
      if (column >= 0 && names.lastIndexOf(names[column] ?? '') !== column) {
        throw this.refusal({ line: this.table.headerLine }, column, 'two columns have this name');
      }
      return [field, column];
    });
    return Object.fromEntries(entries) as Record<Field, Column>;
  }

  /** Refuses a file that has lost a column without which its figures would be wrong. */
  require(...columns: Names[]): void {
    const missing = columns.find((names) => !this.header.has(names));
    if (missing === undefined) return;
    const [name] = missing.split('|');
    throw this.refusal({ line: this.table.headerLine }, -1, `the column "${name}" is missing`);
  }

  refusal({ line }: { line: number }, column: Column, cause: string, field?: keyof Hints): Refusal {
    const { name, form } = this.table;
    const place = `${form === 'json' ? 'record' : form === 'xlsx' ? 'row' : 'line'} ${line}`;
    const label = column < 0 ? '' : `, column ${quoted(this.header.labels[column] ?? '')}`;
    return badInput(`${name}, ${place}${label}: ${cause}.`, field && [field]);
  }

  sku(row: Row, column: Column): string | undefined {
    const sku = textOf(row, column);
    if (/^\d(?:[.,]\d+)?E\+\d\d$/.test(sku)) {
      throw this.refusal(row, column, `a spreadsheet has rounded this SKU to ${sku}`);
    }
    if (/^(?:grand )?total$/i.test(sku))
      throw this.refusal(row, column, 'remove this row of totals');
    return sku || undefined;
  }

  asin(row: Row, column: Column): string | undefined {
    const asin = textOf(row, column).toUpperCase();
    // A book's ASIN is its ISBN, whose leading zeros a spreadsheet drops.
    if (/^\d{7,9}$/.test(asin)) return asin.padStart(10, '0');
    return /[A-Z\d]{2}/.test(asin) && asin !== '-1' ? asin : undefined;
  }
}
