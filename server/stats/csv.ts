import { spreadsheetCsv } from '../shared/csv.ts';
import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { moneyOf } from '../shared/money.ts';
import { lookUp } from '../shared/objects.ts';
import type { Catalogue, Metric } from './catalogue.ts';
import { valueOf } from './figures.ts';
import type { Report, Row } from './report.ts';
import type { Reports } from './stats.ts';

function headingOf({ label, unit }: Metric, currency: string): string {
  const note = { percent: '%', milliseconds: 'ms', money: currency, count: '', number: '' }[unit];
  return note ? `${label} (${note})` : label;
}

function cellOf(row: Row, metric: Metric, currency: string): string | number | null {
  const value = valueOf(row, metric);
  return metric.unit === 'money' && value !== null ? moneyOf(value, currency).amount : value;
}

/** Every row of a table, or a refusal: an export is never cut short. */
export async function exportCsv(
  reports: Reports,
  catalogue: Catalogue,
  report: Omit<Report, 'page'>,
): Promise<string> {
  if (report.metrics.length === 0) throw badInput('metrics needs at least one.', ['metrics']);
  const { rows } = await reports.run({
    ...report,
    page: { offset: 0, size: limits.exportRows + 1 },
  });
  if (rows.length > limits.exportRows) {
    throw limitExceeded(`An export has at most ${limits.exportRows} rows. Filter it further.`);
  }

  const metrics = report.metrics.map((key) => lookUp(catalogue.metrics, key));
  const { currency } = report.scope.site;
  const header = [
    ...(report.by ?? []).map((key) => lookUp(catalogue.dimensions, key).label),
    ...metrics.map((metric) => headingOf(metric, currency)),
  ];
  const shown = await reports.present(rows, report);
  const lines = shown.map((row) => [
    ...row.keys,
    ...metrics.map((metric) => cellOf(row, metric, currency)),
  ]);
  return spreadsheetCsv([header, ...lines]);
}
