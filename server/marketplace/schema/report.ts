import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import { dateOf, type DaySpan } from '../days.ts';
import type { Coverage, Report } from '../report/report.ts';
import { writeWorkbook } from '../report/workbook.ts';
import { granularityValues, quantityValues } from './enum-values.ts';
import { pageOf } from './pages.ts';
import { addRowType } from './rows.ts';
import type { Dependencies, MarketplaceTypes } from './types.ts';

export function addReportSchema(
  builder: Builder,
  { marketplace }: Dependencies,
  types: MarketplaceTypes & Pick<StatsTypes, 'DateRange'>,
): void {
  const Row = addRowType(builder, types);
  const GranularityType = builder.enumType('Granularity', {
    description: 'The length of a bucket. Weeks start on Monday.',
    values: granularityValues,
  });
  const Grouping = builder.enumType('MarketplaceGrouping', {
    description: 'Whether products stand alone or under their parents.',
    values: {
      ASIN: { description: 'Each product alone.' },
      PARENT: { description: 'Variations under their parent.' },
    },
  });
  const Zone = builder.enumType('MarketplaceZone', {
    description: "Where a day begins: in UTC or in the marketplace's own time zone.",
    values: {
      UTC: { description: 'At midnight in UTC.' },
      MARKETPLACE: { description: "At midnight in the marketplace's zone." },
    },
  });
  const Quantity = builder.enumType('MarketplaceQuantity', {
    description: 'Figures that are taken from one source together.',
    values: quantityValues,
  });

  const Input = builder.inputType('MarketplaceReportInput', {
    description: 'What to report on.',
    fields: (t) => ({
      marketplace: t.field({ type: types.Marketplace, required: true, description: 'The store.' }),
      range: t.field({
        type: types.DateRange,
        required: true,
        description: 'Whole days in `zone`, up to today.',
      }),
      granularity: t.field({ type: GranularityType, required: true, description: 'The columns.' }),
      products: t.idList({ description: 'Only these, by ASIN, parent ASIN or SKU. Empty is all.' }),
      grouping: t.field({ type: Grouping, defaultValue: 'ASIN', description: 'Of `products`.' }),
      promoInAdSpend: t.boolean({
        defaultValue: false,
        description: 'Whether promotional discounts count as ad spend.',
      }),
      attributionWindow: t.int({ defaultValue: 7, description: '1, 7 or 14 days, for ad sales.' }),
      zone: t.field({ type: Zone, defaultValue: 'UTC', description: 'Where days begin.' }),
    }),
  });

  const WorkbookRow = builder.inputType('MarketplaceWorkbookRowInput', {
    description: 'A row to export.',
    fields: (t) => ({
      key: t.string({ required: true, description: "The row's key." }),
      expanded: t.boolean({ description: 'Whether its products or parents follow it.' }),
      parents: t.idList({ description: 'The parents that their products follow.' }),
    }),
  });

  const Period = builder.objectRef<DaySpan>('MarketplacePeriod').implement({
    description: 'Some days, both ends included.',
    ...openToHolder,
    fields: (t) => ({
      from: t.field({ type: 'Date', description: 'The first.', resolve: ([day]) => dateOf(day) }),
      to: t.field({ type: 'Date', description: 'The last.', resolve: ([, day]) => dateOf(day) }),
      days: t.int({ description: 'How many.', resolve: ([first, last]) => last - first + 1 }),
    }),
  });

  const CoverageType = builder.objectRef<Coverage>('MarketplaceCoverage').implement({
    description: "Days, in the marketplace's zone, on which a quantity comes from one source.",
    ...openToHolder,
    fields: (t) => ({
      quantity: t.expose('quantity', { type: Quantity, description: 'Which figures.' }),
      source: t.expose('source', { type: types.Source, description: 'Where they come from.' }),
      from: t.expose('from', { type: 'Date', description: 'The first day.' }),
      to: t.expose('to', { type: 'Date', description: 'The last day.' }),
    }),
  });

  const ReportType = builder.objectRef<Report>('MarketplaceReport');
  ReportType.implement({
    description: 'Sales, costs and profit in one marketplace.',
    ...openToHolder,
    fields: (t) => ({
      currency: t.exposeString('currency', { description: 'Of all its money.' }),
      timezone: t.string({
        description: 'The zone of its days.',
        resolve: ({ question }) => question.timezone,
      }),
      range: t.field({
        type: Period,
        description: 'Its days.',
        resolve: ({ question }) => question.span,
      }),
      buckets: t.field({
        type: [Period],
        description: 'Its columns. The first and the last are cut to the range.',
        resolve: ({ question }) => question.buckets,
      }),
      rows: t.field({
        type: [Row],
        description: 'Every metric, and each other fee that occurs in the range.',
        resolve: async (report) => (await report.metrics()).map((it) => ({ ...it, report })),
      }),
      row: t.field({
        type: Row,
        description: 'One row.',
        args: { key: t.arg.string({ required: true, description: 'Its key.' }) },
        resolve: (report, { key }) => ({ ...report.metric(key), report }),
      }),
      previous: t.field({
        type: ReportType,
        description: 'The same over as many days just before.',
        resolve: (report) => report.previous(),
      }),
      coverage: t.field({
        type: [CoverageType],
        description: 'Which source covers which days. A day that none covers has no figures.',
        resolve: (report) => report.coverage(),
      }),
      productsWithoutCost: t.field({
        type: types.ProductConnection,
        args: t.arg.connectionArgs(),
        description:
          'Those sold, returned or counted in stock on a day without a unit cost. COGS and the value of the stock lack their part.',
        resolve: async (report, args) => pageOf(args, await report.productsWithoutCost()),
      }),
      notes: t.stringList({
        description: 'What a reader should know, such as where another window stands in.',
        resolve: (report) => report.notes(),
      }),
      workbook: t.string({
        description: 'The report as an Excel file, in base64. Estimates are in italics.',
        args: {
          rows: t.arg({ type: [WorkbookRow], description: 'In order; by default all, collapsed.' }),
          withPrevious: t.arg.boolean({
            description: "Adds each row's previous total, and the change.",
          }),
        },
        resolve: async (report, { rows, withPrevious }) =>
          (await writeWorkbook(report, rows, withPrevious ?? false)).toString('base64'),
      }),
    }),
  });

  builder.prismaObjectField('Site', 'marketplaceReport', (t) =>
    t.field({
      type: ReportType,
      description: 'The profit report of an Amazon store. It needs the marketplace grant.',
      authScopes: siteNeeds('marketplace'),
      args: { input: t.arg({ type: Input, required: true, description: 'What to report on.' }) },
      resolve: (site, { input }, context) => marketplace.report(context, site, input),
    }),
  );
}
