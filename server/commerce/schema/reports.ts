import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import { moneyOf } from '../../shared/money.ts';
import { lookUp, mapValues } from '../../shared/objects.ts';
import type { Catalogue } from '../../stats/catalogue.ts';
import { against, compare, type Comparison } from '../../stats/compare.ts';
import { series } from '../../stats/figures.ts';
import { selectedMetrics } from '../../stats/schema/metrics.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import type { Stats } from '../../stats/stats.ts';
import { changeOfStage, salesFunnel, stages, type FunnelStage } from '../funnel.ts';
import { topPerformer, type Performer, type TopPerformer } from '../top-performers.ts';

interface Dependencies {
  stats: Stats;
  catalogue: Catalogue;
}

const performers = {
  topProduct: ['productId', 'product'],
  topCampaign: ['campaign', 'campaign'],
  topCountry: ['countryCode', 'country'],
  topDevice: ['device', 'class of device'],
} as const;

function addTopPerformer(builder: Builder, types: StatsTypes) {
  const PerformerType = builder.objectRef<Performer>('Performer').implement({
    description: 'A product, campaign, country or device, with what it sold.',
    ...openToHolder,
    fields: (t) => ({
      key: t.exposeString('key', { description: "A product's id, or else the dimension's value." }),
      name: t.exposeString('name', { description: "A product's name, or else the key." }),
      unitsSold: t.expose('unitsSold', { type: 'Count', description: 'The quantity.' }),
      revenue: t.field({
        type: types.Money,
        description: 'In the base currency.',
        resolve: ({ revenue, currency }) => moneyOf(revenue, currency),
      }),
    }),
  });
  const top = { type: PerformerType, nullable: true } as const;
  return builder.objectRef<TopPerformer>('TopPerformer').implement({
    description: 'The known value with the most revenue, in each of two periods.',
    ...openToHolder,
    fields: (t) => ({
      current: t.expose('current', { ...top, description: 'Null without such a sale.' }),
      previous: t.expose('previous', { ...top, description: 'It may be another one.' }),
      revenueChange: t.expose('revenueChange', {
        type: types.RateChange,
        description: "From the one's revenue to the other's.",
      }),
    }),
  });
}

function addSales(builder: Builder, { stats, catalogue }: Dependencies, types: StatsTypes) {
  const Top = addTopPerformer(builder, types);
  const changeIn = (comparison: Comparison, context: object, key: string) =>
    compare(stats.of(context), comparison, lookUp(catalogue.metrics, key));

  return builder.objectRef<Comparison>('Sales').implement({
    description: 'The figures of a shop, each against the period before.',
    ...openToHolder,
    fields: (t) => {
      const rate = (key: string, description: string) =>
        t.field({
          type: types.RateChange,
          description,
          resolve: (comparison, _args, context) => changeIn(comparison, context, key),
        });
      const money = (key: string, description: string) =>
        t.field({
          type: types.MoneyChange,
          description: `${description} \`rateChange\` is null unless both periods have a sale.`,
          async resolve(comparison, _args, context) {
            const [change, sales] = await Promise.all([
              changeIn(comparison, context, key),
              changeIn(comparison, context, 'sales'),
            ]);
            const unknown = !sales.current && ({ rateChange: null, verdict: 'NEUTRAL' } as const);
            return { ...change, ...unknown, currency: comparison.current.site.currency };
          },
        });
      return {
        conversionRate: rate('salesConversionRate', 'The percentage of visitors with an order.'),
        abandonedCarts: rate('cartAbandonmentRate', 'The percentage of carts that are abandoned.'),
        sales: rate('sales', 'Orders that are not cancelled.'),
        averageOrderValue: money('avgOrderValue', 'Revenue for each sale.'),
        revenue: money('revenue', 'Totals less refunds, before tax.'),
        series: t.field({
          type: [types.Bucket],
          description: 'Every bucket of the range, empty ones included.',
          args: {
            interval: t.arg({
              type: types.Interval,
              description: 'By default it follows the range.',
            }),
          },
          resolve: ({ current: scope }, { interval }, context, info) =>
            series(stats.of(context), {
              scope,
              metrics: selectedMetrics(info, ['metrics']),
              interval: interval ?? undefined,
            }),
        }),
        previous: t.expose('previous', { type: types.Stats, description: 'The other period.' }),
        ...mapValues(performers, ([dimension, noun]) =>
          t.field({
            type: Top,
            description: `The ${noun} with the most revenue.`,
            resolve: (comparison, _args, context) =>
              topPerformer(stats.of(context), comparison, dimension),
          }),
        ),
      };
    },
  });
}

function addFunnelStage(builder: Builder, { stats }: Dependencies, types: StatsTypes) {
  const StageId = builder.enumType('SalesFunnelStageId', {
    description: 'A stage on the way to an order.',
    values: mapValues(stages, ({ description }) => ({ description })),
  });
  return builder.objectRef<FunnelStage>('SalesFunnelStage').implement({
    description: 'The visitors who reached a stage, whether or not they passed the one before.',
    ...openToHolder,
    fields: (t) => ({
      stage: t.expose('stage', { type: StageId, description: 'Which one.' }),
      visitors: t.expose('visitors', { type: 'Count', description: 'Distinct visitors.' }),
      dropOff: t.exposeFloat('dropOff', {
        nullable: true,
        description: 'The percentage lost since the stage before; negative if visitors skip that.',
      }),
      change: t.field({
        type: types.RateChange,
        description: 'Its visitors against the period before.',
        resolve: (stage, _args, context) => changeOfStage(stats.of(context), stage),
      }),
    }),
  });
}

export function addSalesReports(
  builder: Builder,
  dependencies: Dependencies,
  types: StatsTypes,
): void {
  const { stats } = dependencies;
  const Sales = addSales(builder, dependencies, types);
  const Stage = addFunnelStage(builder, dependencies, types);

  builder.prismaObjectFields('Site', (t) => {
    const common = {
      authScopes: siteNeeds('sales'),
      args: {
        range: t.arg({ type: types.DateRange, required: true, description: 'The days.' }),
        filter: t.arg({ type: types.StatsFilter, description: 'Which sessions or hits to keep.' }),
        previous: t.arg({ type: types.DateRange, description: 'Other days to compare with.' }),
      },
    };
    return {
      sales: t.field({
        ...common,
        type: Sales,
        description: 'Sales figures and top performers. It needs the sales grant.',
        resolve: async (site, args, { caller }) =>
          against(await stats.scope(caller, site, args), args.previous),
      }),
      salesFunnel: t.field({
        ...common,
        type: [Stage],
        description: 'The five stages from a visit to an order. It needs the sales grant.',
        async resolve(site, args, context) {
          const scope = await stats.scope(context.caller, site, args);
          return salesFunnel(stats.of(context), against(scope, args.previous));
        },
      }),
    };
  });
}
