import type { Span } from './projection.ts';

/** YYYYMM in UTC, as the column store's partitions are named. */
export function monthOf(instant: number): number {
  const date = new Date(instant);
  return date.getUTCFullYear() * 100 + date.getUTCMonth() + 1;
}

export function spanOf(month: number): Span {
  const year = Math.floor(month / 100);
  return { from: Date.UTC(year, (month % 100) - 1), to: Date.UTC(year, month % 100) };
}
