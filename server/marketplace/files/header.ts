/** Text without case, accents, spaces and punctuation, in which Amazon's spellings differ. */
export const plain = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** A column's index, or -1 where the file lacks it. */
export type Column = number;

/** The names that a column goes by, separated by `|`, the preferred one first. */
export type Names = string;

export const plainNames = (names: Names): string[] => names.split('|').map(plain);

const currencySuffix = /\((?:USD|CAD|MXN|BRL|GBP|EUR|SEK|PLN|TRY|AED|SAR|INR|JPY|AUD|SGD)\)\s*$/;

export class Header {
  readonly labels: string[];
  readonly names: string[];

  constructor(cells: string[]) {
    const labels = cells.map((cell) => cell.trim());
    this.labels = labels.slice(0, labels.findLastIndex(Boolean) + 1);
    this.names = this.labels.map((label) => plain(label.replace(currencySuffix, '')));
  }

  find(names: Names): Column {
    const found = plainNames(names).find((name) => this.names.includes(name));
    return found === undefined ? -1 : this.names.indexOf(found);
  }

  has(...columns: Names[]): boolean {
    return columns.every((names) => this.find(names) >= 0);
  }

  mentions(pattern: RegExp): boolean {
    return this.names.some((name) => pattern.test(name));
  }
}
