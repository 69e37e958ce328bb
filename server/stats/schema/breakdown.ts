import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import { selectedFields } from '../../api/look-ahead.ts';
import { withValues } from '../../columns/sql.ts';
import { badInput } from '../../shared/errors.ts';
import { limits } from '../../shared/limits.ts';
import { breakdown, type BreakdownPage, type BreakdownRow } from '../breakdown.ts';
import { series } from '../figures.ts';
import { PERIOD } from '../plan.ts';
import type { Stats } from '../stats.ts';
import { tableOf } from './breakdown-args.ts';
import { selectedMetrics } from './metrics.ts';
import type { StatsTypes } from './types.ts';

export function addBreakdown(builder: Builder, stats: Stats, types: StatsTypes): void {
  const Row = builder.objectRef<BreakdownRow>('BreakdownRow').implement({
    description: 'The hits that share one value of each dimension.',
    ...openToHolder,
    fields: (t) => ({
      keys: t.exposeStringList('shownKeys', {
        nullable: { list: false, items: true },
        description:
          'One value for each dimension in `by`; null where it is unknown, or for direct traffic.',
      }),
      metrics: t.expose('figures', { type: types.Metrics, description: 'Over the whole range.' }),
      series: t.field({
        type: [types.Bucket],
        description: 'This row over time. All rows of a page share one statement.',
        args: {
          interval: t.arg({
            type: types.Interval,
            description: 'By default it follows the range.',
          }),
        },
        resolve: (row, { interval }, context, info) => {
          if (row.by.includes(PERIOD)) throw badInput('A row by PERIOD has no series.', ['by']);
          const metrics = selectedMetrics(info, ['metrics']);
          const report = { scope: row.figures.scope, metrics, interval: interval ?? undefined };
          return series(stats.of(context), report, row);
        },
      }),
    }),
  });

  const Edge = builder.objectRef<BreakdownRow>('BreakdownEdge').implement({
    description: 'A row and its cursor.',
    ...openToHolder,
    fields: (t) => ({
      cursor: t.exposeString('cursor', { description: 'Pass it as `after` to go on from here.' }),
      node: t.field({ type: Row, description: 'The row.', resolve: (row) => row }),
    }),
  });

  const Connection = builder.objectRef<BreakdownPage>('BreakdownConnection').implement({
    description: 'One page of a breakdown.',
    ...openToHolder,
    fields: (t) => ({
      nodes: t.expose('rows', { type: [Row], description: 'The rows.' }),
      edges: t.expose('rows', { type: [Edge], description: 'The rows with their cursors.' }),
      pageInfo: t.field({
        type: builder.pageInfoRef(),
        description: 'Whether more rows follow, and where.',
        resolve: ({ rows, hasNextPage, hasPreviousPage }) => ({
          hasNextPage,
          hasPreviousPage,
          startCursor: rows[0]?.cursor,
          endCursor: rows.at(-1)?.cursor,
        }),
      }),
      totalCount: t.expose('rowCount', { type: 'Count', description: 'Rows on all pages.' }),
      sql: t.string({
        description: 'The ClickHouse statement that computed this page. For admins.',
        authScopes: ({ scope }) => siteNeeds('manage')(scope.site),
        resolve: ({ statement }) => withValues(statement),
      }),
    }),
  });

  builder.objectField(types.Stats, 'breakdown', (t) =>
    t.field({
      type: Connection,
      description: 'A table with one row for each combination of values that occurs.',
      args: {
        ...types.tableArguments(),
        first: t.arg.int({ description: `${limits.pageSize} by default, at most ${limits.rows}.` }),
        after: t.arg.string({ description: 'Start after this cursor.' }),
      },
      resolve: (scope, args, context, info) => {
        const metrics = [
          ...selectedMetrics(info, ['nodes', 'metrics']),
          ...selectedMetrics(info, ['edges', 'node', 'metrics']),
        ];
        const countRows = selectedFields(info).some(({ name }) => name === 'totalCount');
        return breakdown(stats.of(context), { ...tableOf(args), scope, metrics, countRows }, args);
      },
    }),
  );
}
