import { groupBy } from '../shared/objects.ts';
import { devices, type Device } from '../shared/traffic.ts';
import type { Report, Row, Scope } from './report.ts';
import type { Reports } from './stats.ts';

export interface Leader {
  key: string;
  count: number;
}

/** The known value of a dimension that has the most of a count. */
export async function leader(
  reports: Reports,
  { scope, fixed }: Pick<Report, 'scope' | 'fixed'>,
  dimension: string,
  metric = 'pageviews',
): Promise<Leader | null> {
  const { rows } = await reports.run({
    scope,
    fixed,
    by: [dimension],
    metrics: [metric],
    orderBy: [{ metric, direction: 'DESC' }],
    // One of the first two may be the unknown value.
    page: { offset: 0, size: 2 },
  });
  const row = rows.find(({ keys }) => keys[0] !== null);
  const count = Number(row?.values[metric] ?? 0);
  return row?.keys[0] && count > 0 ? { key: row.keys[0], count } : null;
}

export interface DeviceSummary {
  device: Device;
  pageviews: number;
  share: number | null;
  browser: string | undefined;
  platform: string | undefined;
}

const pageviewsOf = (rows: Row[]): number =>
  rows.reduce((sum, { values }) => sum + Number(values.pageviews), 0);

function commonest(rows: Row[], keyIndex: number): string | undefined {
  const known = [...groupBy(rows, ({ keys }) => keys[keyIndex])].flatMap(([key, group]) =>
    key ? [{ key, count: pageviewsOf(group) }] : [],
  );
  return known.sort((a, b) => b.count - a.count || (a.key < b.key ? -1 : 1))[0]?.key;
}

export async function summariseDevices(reports: Reports, scope: Scope): Promise<DeviceSummary[]> {
  const by = ['device', 'browser', 'platform'];
  const { rows } = await reports.run({ scope, by, metrics: ['pageviews'], fixed: by });
  const all = pageviewsOf(rows);
  return devices.map((device) => {
    const own = rows.filter(({ keys }) => keys[0] === device);
    const pageviews = pageviewsOf(own);
    return {
      device,
      pageviews,
      share: all > 0 ? (100 * pageviews) / all : null,
      browser: commonest(own, 1),
      platform: commonest(own, 2),
    };
  });
}
