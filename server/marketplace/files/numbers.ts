import { marketplaces } from '../marketplaces.ts';
import type { Column } from './header.ts';
import { quoted, type Row, type Sheet, textOf } from './sheet.ts';

/** Amounts and units are whole ten-thousandths, which a double adds exactly. */
export const ONE = 10_000;
const LARGEST = 1e10 * ONE;

type Mark = '.' | ',';

export function decimalText(amount: number): string {
  const size = Math.abs(amount);
  const fraction = size % ONE;
  const whole = `${amount < 0 ? '-' : ''}${(size - fraction) / ONE}`;
  if (fraction === 0) return whole;
  return `${whole}.${String(ONE + fraction).slice(1, fraction % 100 === 0 ? 3 : 5)}`;
}

const currencyCodes = Object.values(marketplaces).map(({ currency }) => currency);
const currencySign = new RegExp(
  `[A-Z]{0,3}\\p{Sc}|Rs\\.?|kr\\.?|zł|TL|円|${currencyCodes.join('|')}`,
  'u',
);
const signed = /^(?:\(([\d.,]+)\)|[-−–]([\d.,]+)|([\d.,]+)-|\+?([\d.,]+))$/;
const usualAmount = /^-?\d{1,9}(?:[.,]\d\d?)?$/;
const groupedWhole = /^[1-9]\d{0,2}(?:[.,]\d{2,3})*[.,]\d{3}$/;
const eitherWay = /^[1-9]\d{0,2}[.,]\d{3}$/;

function signAndDigits(text: string): [sign: number, digits: string] | undefined {
  const match =
    signed.exec(text) ??
    signed.exec(
      text
        .normalize('NFKC')
        .replace(currencySign, '')
        .replace(/[\s'’]/g, ''),
    );
  const digits = match && (match[1] ?? match[2] ?? match[3] ?? match[4]);
  return digits && /\d/.test(digits) ? [match[4] ? 1 : -1, digits] : undefined;
}

/** The decimal mark that digits prove by themselves. `1,234` proves none. */
function markOf(digits: string): Mark | undefined {
  const at = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
  if (at < 0 || eitherWay.test(digits)) return undefined;
  const last = digits[at] === '.' ? '.' : ',';
  if (digits.indexOf(last) === at) return last;
  return last === '.' ? ',' : '.';
}

/** NaN for what is no number. Without a mark, `1,234` and `1.234` are both over a thousand. */
export function parseAmount(text: string, fileMark?: Mark): number {
  if (text === '' || text === '0') return 0;
  if (usualAmount.test(text)) return Math.round(Number(text.replace(',', '.')) * ONE) + 0;
  const parts = signAndDigits(text);
  if (!parts) {
    if (/^\p{Sc}?\s*[-–—]{1,2}\s*\p{Sc}?$/u.test(text)) return 0;
    // How spreadsheets and JSON write very small numbers. Large ones have lost digits.
    const isTiny = /^-?\d(?:[.,]\d+)?e-\d+$/i.test(text);
    return isTiny ? Math.round(Number(text.replace(',', '.')) * ONE) + 0 : NaN;
  }

  const [sign, digits] = parts;
  const mark = markOf(digits) ?? fileMark;
  const at = mark ? digits.lastIndexOf(mark) : -1;
  const wholeText = at < 0 ? digits : digits.slice(0, at);
  let whole = Number(wholeText);
  if (wholeText.includes('.') || wholeText.includes(',')) {
    whole = groupedWhole.test(wholeText) ? Number(wholeText.replace(/[.,]/g, '')) : NaN;
  }
  const fraction =
    at < 0 ? 0 : Math.round(Number(digits.slice(at + 1, at + 6).padEnd(5, '0')) / 10);
  return sign * (whole * ONE + fraction) + 0;
}

function sampleMark({ table, sample }: Sheet, columns: Column[]): Mark | undefined {
  if (table.form === 'xlsx' || table.form === 'json') return '.';
  for (const row of sample) {
    for (const column of columns) {
      const mark = markOf(signAndDigits(textOf(row, column))?.[1] ?? '');
      if (mark) return mark;
    }
  }
  return undefined;
}

export interface Numbers {
  amount: (row: Row, column: Column) => number;
  /** Whole units. */
  count: (row: Row, column: Column) => number;
}

interface Options {
  /**
   * What `1.234` is where no other amount shows the decimal mark. A report in cents has no third
   * decimal; one with finer amounts writes a dot unless a spreadsheet has saved it.
   */
  precision?: 'cents' | 'fine' | 'unknown';
  /** Whether Amazon leaves out a row's last, empty cells. */
  isRagged?: boolean;
}

/** Reads numbers by the decimal mark that the file's amounts show. A blank cell is 0. */
export function numbersOf(sheet: Sheet, amountColumns: Column[], options: Options = {}): Numbers {
  const { precision = 'cents', isRagged = false } = options;
  const shown = sampleMark(sheet, amountColumns);
  const usual = sheet.table.form === ';' ? ',' : '.';
  const amountMark = shown ?? (precision === 'fine' ? usual : undefined);

  function read(row: Row, column: Column, mark: Mark | undefined): number {
    if (column >= row.cells.length && !isRagged) {
      throw sheet.refusal(row, column, 'the row ends before it; the file may be cut short');
    }
    const text = textOf(row, column);
    const amount = parseAmount(text, mark);
    if (Math.abs(amount) < LARGEST) return amount;
    const cause = Number.isNaN(amount) ? 'is not a number' : 'is too large';
    throw sheet.refusal(row, column, `${quoted(text)} ${cause}`);
  }

  return {
    amount(row, column) {
      if (!shown && precision === 'unknown') {
        const text = textOf(row, column);
        if (eitherWay.test(signAndDigits(text)?.[1] ?? '')) {
          const advice = 'write it with two or four decimals';
          throw sheet.refusal(row, column, `${quoted(text)} can be read in two ways; ${advice}`);
        }
      }
      return read(row, column, amountMark);
    },
    count(row, column) {
      const count = read(row, column, shown);
      if (count % ONE === 0) return count;
      throw sheet.refusal(row, column, `${quoted(textOf(row, column))} is not a whole number`);
    },
  };
}
