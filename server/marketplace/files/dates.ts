import { Temporal } from 'temporal-polyfill';
import { HOUR, isoDay } from '../../shared/clock.ts';
import { orderOf, parseOffset, parseSpan, splitTime, type Order, type Span } from './calendar.ts';
import type { Column } from './header.ts';
import { quoted, type Row, type Sheet, textOf } from './sheet.ts';

export interface Dates {
  /** An instant, or the day where the cell has no time. */
  when(row: Row, column: Column): number | string;
  /** The day or month as written, whatever the time and zone. `text` stands in for the cell. */
  span(row: Row, column: Column, text?: string): Span;
}

interface Options {
  /** How Amazon writes 01/02/2024 in this report, for a file in which no date shows it. */
  order?: Order;
  /** Of times that name none. */
  zone?: string;
}

/** Reads on until a date settles it, but only if the file has dates that need it. */
async function shownOrder(sheet: Sheet, columns: Column[]): Promise<Order | undefined> {
  const orders = (rows: Row[]): ReturnType<typeof orderOf>[] =>
    rows.flatMap((row) => columns.map((column) => orderOf(textOf(row, column))));
  if (!orders(sheet.sample).some(Boolean)) return undefined;
  for await (const rows of sheet.table.scan()) {
    const order = orders(rows).find((one) => one === 'dayFirst' || one === 'monthFirst');
    if (order) return order;
  }
  return undefined;
}

export function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    known.set(key, value);
    return value;
  };
}

export async function datesOf(
  sheet: Sheet,
  columns: Column[],
  options: Options = {},
): Promise<Dates> {
  const order = (await shownOrder(sheet, columns)) ?? options.order;
  const dayText = remembered(isoDay);
  const offsetOf = remembered(parseOffset);
  const localOffset = remembered((hour: number) => {
    const local = Temporal.PlainDateTime.from(new Date(hour).toISOString().slice(0, 19));
    return hour - local.toZonedDateTime(options.zone ?? 'UTC').epochMilliseconds;
  });
  const readingsOf = remembered((date: string): (Span | undefined)[] => {
    if (order) return [parseSpan(date, order)];
    const [one, other] = [parseSpan(date, 'dayFirst'), parseSpan(date, 'monthFirst')];
    return one && other && one[0] !== other[0] ? [one, other] : [one ?? other];
  });

  function refuse(row: Row, column: Column, cause: string): never {
    const text = textOf(row, column);
    throw sheet.refusal(row, column, text ? `${quoted(text)} ${cause}` : 'the date is missing');
  }

  function spanOf(row: Row, column: Column, date: string): Span {
    const [span, other] = readingsOf(date);
    if (other)
      refuse(row, column, 'may have the day or the month first; write dates as YYYY-MM-DD');
    return span ?? refuse(row, column, 'is not a date');
  }

  return {
    span: (row, column, text = textOf(row, column)) => spanOf(row, column, splitTime(text).date),
    when(row, column) {
      const { date, time, zone } = splitTime(textOf(row, column));
      const [day, last] = spanOf(row, column, date);
      if (day !== last || Number.isNaN(time)) refuse(row, column, 'is not a date');
      if (time === undefined) return dayText(day);
      const offset = zone ? offsetOf(zone) : localOffset(day + time - (time % HOUR));
      if (Number.isNaN(offset)) refuse(row, column, 'has an unknown time zone');
      return day + time - offset;
    },
  };
}

/** The day that the seller named, for a file without dates. */
export function hintedDay(sheet: Sheet, row: Row): string {
  const { date } = sheet.hints;
  if (date) return date;
  throw sheet.refusal(row, -1, 'the file does not say which day it is for; name the date', 'date');
}
