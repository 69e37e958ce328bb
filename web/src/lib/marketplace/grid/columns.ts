import { formatRange } from '$lib/format';
import type { Report } from '../api';
import { bucketLabel, type Figure, type Granularity, type Unit } from '../figures';
import type { Line } from './lines';

export interface Column {
  label: string;
  /** For the clipboard. */
  plainLabel: string;
  hint?: string;
  /** By default that of the line. */
  unit?: Unit;
  isSummary?: boolean;
  read(line: Line): Figure | undefined;
  isEstimated?(line: Line): boolean;
}

/** Measured against the size of the earlier figure, so that the sign is that of the difference. */
function change({ total, previous }: Line): number | null {
  if (total == null || !Number(previous)) return null;
  const percent = ((Number(total) - Number(previous)) / Math.abs(Number(previous))) * 100;
  return Math.round(percent * 100) / 100;
}

export function columnsOf(report: Report, granularity: Granularity): Column[] {
  const summary = (label: string, rest: Omit<Column, 'label' | 'plainLabel'>): Column => ({
    label,
    plainLabel: label,
    isSummary: true,
    ...rest,
  });
  const last = report.buckets.length - 1;
  const total = summary('Total', {
    hint: formatRange(report.range),
    read: (line) => line.total,
    // A balance's total is its last value.
    isEstimated: (line) => line.estimated?.[last] === true,
  });
  const comparison = report.previous
    ? [
        summary('Previous', {
          hint: formatRange(report.previous.range),
          read: (line) => line.previous,
        }),
        summary('Change', { unit: 'PERCENT', read: change }),
      ]
    : [];
  const buckets = report.buckets.map((bucket, at): Column => ({
    label: bucketLabel(bucket, granularity),
    plainLabel: bucket.from === bucket.to ? bucket.from : `${bucket.from} to ${bucket.to}`,
    hint: formatRange(bucket),
    read: (line) => line.values?.[at],
    isEstimated: (line) => line.estimated?.[at] === true,
  }));
  return [total, ...comparison, ...buckets];
}
