import { automaticInterval } from '../stats/buckets.ts';
import { filterKeysIn } from '../stats/filter.ts';
import type { Plan } from '../stats/report.ts';

const SPANS = [2, 7, 31, 92, 366];

/** What a report asks, without its values: "visitors by pageUrl where device, up to 31 days". */
export function shapeOf({ report, metrics, dimensions, buckets }: Plan): string {
  const { period, filter } = report.scope;
  const list = (keyword: string, keys: string[]): string =>
    keys.length > 0 ? ` ${keyword} ${keys.join(', ')}` : '';
  const span = SPANS.find((days) => period.days <= days);
  return [
    report.name ??
      (metrics
        .map(({ key }) => key)
        .sort()
        .join(', ') ||
        'rows'),
    list(
      'by',
      dimensions.map(({ key }) => key),
    ),
    buckets ? ` (${(report.interval ?? automaticInterval(period)).toLowerCase()})` : '',
    list('where', [...new Set(filterKeysIn(filter))].sort()),
    span ? `; up to ${span} days` : '; over a year',
  ].join('');
}
