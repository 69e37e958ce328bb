import type { ObjectRef } from '@pothos/core';
import { openToHolder, type Builder, type SchemaTypes } from '../../api/builder.ts';
import { memoise } from '../../shared/objects.ts';
import type { Metric } from '../report/metrics.ts';
import type { LineSeries, Report } from '../report/report.ts';
import { categoryValues } from './enum-values.ts';
import { pageOf, totalCount } from './pages.ts';
import type { MarketplaceTypes } from './types.ts';

export type Row = Metric & { report: Report };

const values = {
  type: ['Decimal'] as ['Decimal'],
  nullable: { list: false, items: true } as const,
  description: 'One value for each bucket. A price without sales or an unknown balance is null.',
};
const total = {
  type: 'Decimal',
  nullable: true,
  description: 'Over the whole range. Ratios are recomputed, never summed; a balance is the last.',
} as const;
const ESTIMATED = 'For each bucket, whether it rests on an estimated closing inventory.';

const seriesOf = memoise((row: Row) => row.report.total(row));

export function addRowType(builder: Builder, types: MarketplaceTypes): ObjectRef<SchemaTypes, Row> {
  const Category = builder.enumType('MarketplaceCategory', {
    description: 'A group of rows.',
    values: categoryValues,
  });
  const Kind = builder.enumType('MarketplaceLineKind', {
    description: 'What a line stands for.',
    values: {
      PRODUCT: { description: 'An ASIN, or a SKU whose ASIN is unknown.' },
      PARENT: { description: 'The variations of a parent ASIN together.' },
      UNASSIGNED: { description: 'What names no product.' },
    },
  });

  const Line = builder.objectRef<LineSeries>('MarketplaceLine').implement({
    description: "A product's or a parent's part of a row.",
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'An ASIN, a SKU, or `unassigned`.' }),
      kind: t.expose('kind', { type: Kind, description: 'What it stands for.' }),
      title: t.exposeString('title', { nullable: true, description: 'Null if no file has one.' }),
      skus: t.exposeStringList('skus', { description: "A product's SKUs." }),
      childCount: t.int({
        description: 'How many products a parent has. Pass its id as `parent` to get them.',
        resolve: ({ children }) => children.length,
      }),
      values: t.field({ ...values, resolve: (line) => line.values }),
      total: t.field({ ...total, resolve: (line) => line.total }),
      estimated: t.exposeBooleanList('estimated', { description: ESTIMATED }),
    }),
  });

  return builder.objectRef<Row>('MarketplaceRow').implement({
    description: 'A metric over the buckets of a report. Costs are negative.',
    ...openToHolder,
    fields: (t) => ({
      key: t.exposeString('key', {
        description: 'Such as `totalSalesUnits`, `acos` or `pnl`. Other fees are `fee:LABEL`.',
      }),
      label: t.exposeString('label', { description: 'Its name.' }),
      description: t.exposeString('description', { description: 'How it is computed.' }),
      category: t.expose('category', { type: Category, description: 'Its group.' }),
      unit: t.expose('unit', { type: types.Unit, description: 'What it measures.' }),
      values: t.field({ ...values, resolve: async (row) => (await seriesOf(row)).values }),
      total: t.field({ ...total, resolve: async (row) => (await seriesOf(row)).total }),
      estimated: t.booleanList({
        description: ESTIMATED,
        resolve: async (row) => (await seriesOf(row)).estimated,
      }),
      products: t.connection(
        {
          type: Line,
          description: 'The row by product or parent, best-selling first and Unassigned last.',
          args: { parent: t.arg.id({ description: "Gives this parent's products instead." }) },
          async resolve(row, args) {
            const page = pageOf(args, await row.report.lines(args.parent));
            const lines = page.edges.flatMap((edge) => edge?.node ?? []);
            const nodes = await row.report.breakdown(row, lines);
            const edges = nodes.map((node, at) => ({ node, cursor: page.edges[at]?.cursor ?? '' }));
            return { ...page, edges };
          },
        },
        {
          name: 'MarketplaceLineConnection',
          fields: (c) => ({ totalCount: c.expose('totalCount', totalCount) }),
        },
        { name: 'MarketplaceLineEdge' },
      ),
    }),
  });
}
