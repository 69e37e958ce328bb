import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import type { Token } from './tokens.ts';

export interface TableName {
  /** Empty unless the dump says which it is. */
  database: string;
  table: string;
}

/** By the lower-case names of the columns. Nulls are missing. */
export type DumpRow = Partial<Record<string, string>>;

export interface DumpListener {
  /** A table is declared or filled. Returns what takes its rows, or nothing to pass over them. */
  onTable(name: TableName): ((row: DumpRow) => void) | undefined;
  onFault(problem: string): never;
}

/** More than the definition of any real table has. */
const HEAD_TOKENS = 10_000;
const notColumns = /^(?:PRIMARY|UNIQUE|KEY|INDEX|FULLTEXT|SPATIAL|CONSTRAINT|FOREIGN|CHECK)$/i;

const isMark = (token: Token | undefined, text: string): boolean =>
  token?.kind === 'mark' && token.text === text;
const keyword = (token: Token | undefined): string =>
  token?.kind === 'word' ? token.text.toUpperCase() : '';

/** What MySQL calls latin1 is Windows-1252. */
function decode(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, 'windows-1252');
}

function valueOf(token: Token | undefined): string | undefined {
  if (!token || keyword(token) === 'NULL') return undefined;
  const { kind, text } = token;
  if (kind === 'word' && text.startsWith('0x')) return decode(Buffer.from(text.slice(2), 'hex'));
  return /[\x80-\xff]/.test(text) ? decode(Buffer.from(text, 'latin1')) : text;
}

/** The first token of each item between the first brackets, unless it begins a key. */
function columnsOf(tokens: Token[]): string[] {
  let depth = 0;
  return tokens.flatMap((token, index) => {
    const before = tokens[index - 1];
    const isFirst = depth === 1 && (isMark(before, '(') || isMark(before, ','));
    depth += Number(isMark(token, '(')) - Number(isMark(token, ')'));
    const isColumn = isFirst && token.kind !== 'mark' && !notColumns.test(keyword(token));
    return isColumn ? [token.text.toLowerCase()] : [];
  });
}

/** Follows `USE`, `CREATE TABLE`, `INSERT` and `REPLACE`. Nothing in a dump is ever executed. */
export class StatementReader {
  readonly #listener: DumpListener;
  readonly #columns = new Map<string, string[]>();
  #database = '';
  #head: Token[] = [];
  /** Takes the tokens after `VALUES`. */
  #onValues: ((token: Token) => void) | undefined;

  constructor(listener: DumpListener) {
    this.#listener = listener;
  }

  get isInStatement(): boolean {
    return /^(?:INSERT|REPLACE|CREATE)$/.test(keyword(this.#head[0]));
  }

  take(token: Token): void {
    if (isMark(token, ';')) return this.#end();
    if (this.#onValues) return this.#onValues(token);
    const isInsert = /^(?:INSERT|REPLACE)$/.test(keyword(this.#head[0]));
    if (isInsert && keyword(token) === 'VALUES') this.#onValues = this.#beginRows();
    else if (this.#head.length < HEAD_TOKENS) this.#head.push(token);
  }

  #name(): TableName {
    const bracket = this.#head.findIndex((token) => isMark(token, '('));
    const name = this.#head.at(bracket < 0 ? -1 : bracket - 1);
    return { database: this.#database, table: name?.text.split('.').at(-1) ?? '' };
  }

  #end(): void {
    const [first, second] = this.#head;
    if (keyword(first) === 'USE') this.#database = second?.text ?? '';
    if (keyword(first) === 'CREATE' && this.#head.slice(1, 4).map(keyword).includes('TABLE')) {
      const name = this.#name();
      if (this.#listener.onTable(name)) this.#columns.set(name.table, columnsOf(this.#head));
    }
    [this.#head, this.#onValues] = [[], undefined];
  }

  #beginRows(): (token: Token) => void {
    const name = this.#name();
    const onRow = this.#listener.onTable(name);
    if (!onRow) return () => undefined;
    const listed = columnsOf(this.#head);
    const columns =
      (listed.length > 0 ? listed : this.#columns.get(name.table)) ??
      this.#listener.onFault(
        `it does not name the columns of ${name.table}. Dump the tables with their definitions`,
      );

    let row: DumpRow = {};
    let cells = 0;
    // The last token of a cell is its value, as in `_binary 'text'`.
    let last: Token | undefined;
    let isPastRows = false;
    return (token) => {
      isPastRows ||= cells === 0 && token.kind === 'word';
      if (isPastRows) return;
      if (isMark(token, '(')) [row, cells, last] = [{}, 1, undefined];
      else if (token.kind !== 'mark') last = token;
      else if (cells > 0) {
        row[columns[cells - 1] ?? ''] = valueOf(last);
        last = undefined;
        if (!isMark(token, ')')) return void (cells += 1);
        if (cells !== columns.length) {
          const counts = `${cells} values for ${columns.length} columns`;
          this.#listener.onFault(`a row of ${name.table} has ${counts}`);
        }
        cells = 0;
        onRow(row);
      }
    };
  }
}
