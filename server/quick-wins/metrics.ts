import type { StatsFilter } from '../stats/report.ts';
import { excessOf, meanOf, rateOf, ratioOf, type Estimate, type Share } from './estimates.ts';
import type { Samples, VisitorCounts } from './samples.ts';

/** The hits, carts and orders of one window and filter. */
export interface Evidence extends Samples {
  totals(metrics: string[], filter?: StatsFilter): Promise<Record<string, number | null>>;
}

export type Feed = 'carts' | 'linkedOrders';

interface BuiltInMetric {
  /** A shop that never sends one of these would seem to lose every visitor, so it gets no value. */
  needs?: Feed[];
  measure(evidence: Evidence): Promise<Estimate>;
}

export const byEmail = { channel: ['email'] };
export const newVisitors = { newVisitor: 'ONLY' };
export const returningVisitors = { newVisitor: 'EXCLUDE' };
export const onHomePage = { pageUrl: ['/'] };
export const onCheckout = { pageType: ['checkout'] };
export const handheld = { device: ['mobile', 'tablet'] };
const desktop = { device: ['desktop'] };

async function share(
  evidence: Evidence,
  [part, whole]: [string, string],
  filter: StatsFilter,
): Promise<Share> {
  const values = await evidence.totals([part, whole], filter);
  return { part: values[part] ?? 0, whole: values[whole] ?? 0 };
}

const conversions = (evidence: Evidence, filter: StatsFilter): Promise<Share> =>
  share(evidence, ['customers', 'visitors'], filter);

const conversionRate = (filter: StatsFilter): BuiltInMetric => ({
  needs: ['linkedOrders'],
  measure: async (evidence) => rateOf(await conversions(evidence, filter)),
});

const conversionRatio = (of: StatsFilter, to: StatsFilter): BuiltInMetric => ({
  needs: ['linkedOrders'],
  measure: async (evidence) =>
    ratioOf(await conversions(evidence, of), await conversions(evidence, to)),
});

const visitorRate = (
  part: keyof VisitorCounts,
  whole: keyof VisitorCounts,
  needs: Feed[],
): BuiltInMetric => ({
  needs,
  async measure(evidence) {
    const counts = await evidence.visitors();
    return rateOf({ part: counts[part], whole: counts[whole] });
  },
});

const definitions = {
  cartAbandonmentRate: {
    needs: ['carts', 'linkedOrders'],
    async measure(evidence) {
      const { carts, cartAbandonmentRate } = await evidence.totals([
        'carts',
        'cartAbandonmentRate',
      ]);
      const whole = carts ?? 0;
      return rateOf({ part: Math.round(((cartAbandonmentRate ?? 0) * whole) / 100), whole });
    },
  },
  checkoutCompletionRate: visitorRate('checkedOutAndBought', 'checkedOut', ['linkedOrders']),
  avgCheckoutTime: { measure: async (evidence) => meanOf(await evidence.checkoutSeconds()) },
  safariCheckoutAbandonmentDelta: {
    needs: ['linkedOrders'],
    async measure(evidence) {
      const counts = await evidence.visitors();
      return excessOf(
        { part: counts.safariAbandoned, whole: counts.safariCheckedOut },
        { part: counts.othersAbandoned, whole: counts.othersCheckedOut },
      );
    },
  },
  cartDropOffRate: visitorRate('addedNothing', 'everyone', ['carts']),
  cartExitRate: visitorRate('addedAndLeft', 'addedSomething', ['carts', 'linkedOrders']),
  avgOrderValue: { measure: async (evidence) => meanOf(await evidence.orderValues()) },
  emailConversionRate: conversionRate(byEmail),
  returningCustomerRate: {
    needs: ['carts', 'linkedOrders'],
    async measure(evidence) {
      const { repeats, count } = await evidence.orderValues();
      return rateOf({ part: repeats, whole: count });
    },
  },
  newVisitorConversionRate: conversionRate(newVisitors),
  returningToNewConversionRatio: conversionRatio(returningVisitors, newVisitors),
  homePageBounceRate: {
    measure: async (evidence) => rateOf(await share(evidence, ['bounces', 'sessions'], onHomePage)),
  },
  productExitRate: visitorRate('sawProductAndLeft', 'sawProduct', ['carts']),
  singleProductExitRate: visitorRate('sawOneProductAndLeft', 'everyone', ['carts']),
  avgSessionDuration: { measure: async (evidence) => meanOf(await evidence.sessionSeconds()) },
  mobileToDesktopConversionRatio: conversionRatio(handheld, desktop),
} satisfies Record<string, BuiltInMetric>;

export type QuickWinMetric = keyof typeof definitions;

export const builtInMetrics: Record<QuickWinMetric, BuiltInMetric> = definitions;
