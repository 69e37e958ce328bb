import { changeOf, type Change, type Comparison } from '../stats/compare.ts';
import type { Scope } from '../stats/report.ts';
import type { Reports } from '../stats/stats.ts';

export interface Performer {
  key: string;
  name: string;
  unitsSold: number;
  revenue: number;
  currency: string;
}

export interface TopPerformer {
  current: Performer | null;
  previous: Performer | null;
  revenueChange: Change;
}

async function topIn(reports: Reports, scope: Scope, dimension: string): Promise<Performer | null> {
  const isProduct = dimension === 'productId';
  const report = {
    scope,
    fixed: ['campaign', 'countryCode'],
    metrics: ['revenue', 'unitsSold'],
    // Counting the distinct orders of each product would cost more than all the rest.
    having: [{ metric: isProduct ? 'unitsSold' : 'sales', is: 'GT', value: 0 } as const],
    orderBy: [{ metric: 'revenue', direction: 'DESC' } as const],
    // One of the first two may be the unknown value.
    page: { offset: 0, size: 2 },
  };
  const { rows } = await reports.run({ ...report, by: [dimension] });
  const top = rows.find(({ keys }) => keys[0] !== null);
  const key = top?.keys[0];
  if (!key) return null;

  // A product that was renamed is still one, and goes by the name that earned the most.
  const named =
    isProduct && (await reports.run({ ...report, by: [dimension, 'product'], within: [[key]] }));
  return {
    key,
    name: (named && named.rows[0]?.keys[1]) || key,
    unitsSold: Number(top.values.unitsSold),
    revenue: Number(top.values.revenue),
    currency: scope.site.currency,
  };
}

export async function topPerformer(
  reports: Reports,
  comparison: Comparison,
  dimension: string,
): Promise<TopPerformer> {
  const [current, previous] = await Promise.all([
    topIn(reports, comparison.current, dimension),
    topIn(reports, comparison.previous, dimension),
  ]);
  const revenueChange = changeOf(current?.revenue ?? null, previous?.revenue ?? null, 'higher');
  return { current, previous, revenueChange };
}
