import type { Cell, Row } from 'write-excel-file/node';
import { badInput } from '../../shared/errors.ts';
import { Decimal, decimalsOf } from '../../shared/money.ts';
import { dateOf, type DaySpan } from '../days.ts';
import type { Line } from './lines.ts';
import type { Metric, Unit } from './metrics.ts';
import type { LineSeries, Report } from './report.ts';
import type { Series } from './sheet.ts';

export interface WorkbookRow {
  key: string;
  expanded?: boolean | null | undefined;
  parents?: string[] | null | undefined;
}

function formatOf(unit: Unit, currency: string): string {
  const decimals = '0'.repeat(decimalsOf(currency));
  const money = `#,##0${decimals && `.${decimals}`} "${currency}"`;
  return { MONEY: money, COUNT: '#,##0', PERCENT: '0.00%', NUMBER: '#,##0.00', DAYS: '0.0' }[unit];
}

/** A cell of type String is never read as a formula, whatever it starts with. */
const text = (value: string, style: object = {}): Cell => ({ type: String, value, ...style });
const bold = { fontWeight: 'bold' } as const;

const headingOf = ([first, last]: DaySpan): string =>
  first === last ? dateOf(first) : `${dateOf(first)} – ${dateOf(last)}`;

/** Against the size of the earlier figure, so that the sign is that of the difference. */
function changeOf(total: string | null, previous: string | null): Cell {
  if (total === null || previous === null || new Decimal(previous).isZero()) return null;
  const change = new Decimal(total).minus(previous).div(new Decimal(previous).abs());
  return { type: Number, value: change.toDecimalPlaces(4).toNumber(), format: '0.00%' };
}

/** With its total of the previous period, if that is asked for. */
type ComparedLine = LineSeries & { previous: string | null | undefined };

async function breakdownOf(
  report: Report,
  metric: Metric,
  lines: Line[],
  before?: Report,
): Promise<ComparedLine[]> {
  const current = await report.breakdown(metric, lines);
  const earlier = await before?.breakdown(metric, lines);
  return current.map((line, index) => ({ ...line, previous: earlier?.[index]?.total }));
}

/** The children of the parents that are open, by parent. */
async function childrenOf(
  report: Report,
  metric: Metric,
  parents: string[],
  before?: Report,
): Promise<Map<string, ComparedLine[]>> {
  const ids = [...new Set(parents)];
  const groups = await Promise.all(ids.map((id) => report.lines(id)));
  const all = await breakdownOf(report, metric, groups.flat(), before);
  return new Map(ids.map((id, index) => [id, all.splice(0, groups[index]?.length)]));
}

async function rowsOf(report: Report, layout: WorkbookRow, before?: Report): Promise<Row[]> {
  const metric = report.metric(layout.key);
  const format = formatOf(metric.unit, report.currency);
  function figure(value: string | null, isEstimated = false): Cell {
    if (value === null) return null;
    // Excel keeps a percentage as a fraction.
    const number = Number(metric.unit === 'PERCENT' ? `${value}e-2` : value);
    return { type: Number, value: number, format, ...(isEstimated && { fontStyle: 'italic' }) };
  }
  const figures = ({ values, total, estimated }: Series): Cell[] => [
    ...values.map((value, index) => figure(value, estimated[index])),
    figure(total, estimated.at(-1)),
  ];

  const compared = ({ total }: Series, previous: string | null = null): Cell[] =>
    before ? [figure(previous), changeOf(total, previous)] : [];

  const [whole, earlier] = [await report.total(metric), await before?.total(metric)];
  const rows = [[text(metric.label, bold), ...figures(whole), ...compared(whole, earlier?.total)]];
  if (!layout.expanded) return rows;

  const lines = await breakdownOf(report, metric, await report.lines(), before);
  const children = await childrenOf(report, metric, layout.parents ?? [], before);
  function add(line: ComparedLine, indent: number): void {
    const name = [line.kind === 'UNASSIGNED' ? '' : line.id, line.title].filter(Boolean).join(' ');
    rows.push([
      text(name, { indent, align: 'left' }),
      ...figures(line),
      ...compared(line, line.previous),
    ]);
  }
  for (const line of lines) {
    add(line, 1);
    for (const child of children.get(line.id) ?? []) add(child, 2);
  }
  return rows;
}

/** An xlsx file with the rows in the order given; without any, all of them. */
export async function writeWorkbook(
  report: Report,
  layout: WorkbookRow[] | null | undefined,
  withPrevious: boolean,
): Promise<Buffer> {
  const { buckets, marketplace } = report.question;
  if (layout && new Set(layout.map(({ key }) => key)).size < layout.length) {
    throw badInput('rows names a row twice.', ['rows']);
  }
  const before = withPrevious ? report.previous() : undefined;
  const headings = ['Metric', ...buckets.map(headingOf), 'Total'];
  if (before) headings.push('Previous period', 'Change');

  let rows: Row[] = [headings.map((heading) => text(heading, bold))];
  for (const row of layout ?? (await report.metrics())) {
    rows = rows.concat(await rowsOf(report, row, before));
  }
  const { default: writeExcelFile } = await import('write-excel-file/node');
  return writeExcelFile(rows, {
    sheet: `Amazon ${marketplace}`,
    columns: headings.map((heading, index) => ({
      width: index === 0 ? 48 : Math.max(16, heading.length + 2),
    })),
    stickyRowsCount: 1,
    stickyColumnsCount: 1,
  }).toBuffer();
}
