import { totals } from '../stats/figures.ts';
import { changeOf, type Change, type Comparison } from '../stats/compare.ts';
import type { Scope } from '../stats/report.ts';
import type { Reports } from '../stats/stats.ts';

export const stages = {
  VISITS: { metric: 'visitors', description: 'All visitors.' },
  PRODUCT_PAGE_VIEWS: { metric: 'productVisitors', description: 'They saw a product or the shop.' },
  ADD_TO_CART: { metric: 'cartVisitors', description: 'They added a product to their cart.' },
  CHECKOUT_VISITS: { metric: 'checkoutVisitors', description: 'They saw the checkout.' },
  CONVERSIONS: { metric: 'customers', description: 'They placed an order.' },
};

export interface FunnelStage {
  stage: keyof typeof stages;
  visitors: number;
  dropOff: number | null;
  comparison: Comparison;
}

async function visitorsByStage(reports: Reports, scope: Scope): Promise<number[]> {
  const metrics = Object.values(stages).map(({ metric }) => metric);
  const { values } = await totals(reports, { scope, metrics });
  return metrics.map((metric) => Number(values[metric] ?? 0));
}

export async function changeOfStage(
  reports: Reports,
  { stage, visitors, comparison }: FunnelStage,
): Promise<Change> {
  const { metric } = stages[stage];
  const { values } = await totals(reports, { scope: comparison.previous, metrics: [metric] });
  return changeOf(visitors, values[metric] ?? 0, 'higher');
}

export async function salesFunnel(
  reports: Reports,
  comparison: Comparison,
): Promise<FunnelStage[]> {
  const counts = await visitorsByStage(reports, comparison.current);
  return (Object.keys(stages) as FunnelStage['stage'][]).map((stage, index) => {
    const [before, visitors = 0] = [counts[index - 1], counts[index]];
    const dropOff = before ? (100 * (before - visitors)) / before : null;
    return { stage, visitors, dropOff, comparison };
  });
}
