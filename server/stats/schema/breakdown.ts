import { openToHolder, type Builder } from '../../api/builder.ts';
import { badInput } from '../../shared/errors.ts';
import { breakdown, type BreakdownRow } from '../breakdown.ts';
import { series } from '../figures.ts';
import { PERIOD } from '../plan.ts';
import type { Stats } from '../stats.ts';
import { tableOf } from './breakdown-args.ts';
import { addBreakdownPage, pageArguments, selectsTotalCount } from './breakdown-page.ts';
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

  const Connection = addBreakdownPage(builder, 'Breakdown', Row);

  builder.objectField(types.Stats, 'breakdown', (t) =>
    t.field({
      type: Connection,
      description: 'A table with one row for each combination of values that occurs.',
      args: {
        ...types.tableArguments(),
        ...pageArguments(builder),
      },
      resolve: (scope, args, context, info) => {
        const metrics = [
          ...selectedMetrics(info, ['nodes', 'metrics']),
          ...selectedMetrics(info, ['edges', 'node', 'metrics']),
        ];
        const countRows = selectsTotalCount(info);
        return breakdown(stats.of(context), { ...tableOf(args), scope, metrics, countRows }, args);
      },
    }),
  );
}
