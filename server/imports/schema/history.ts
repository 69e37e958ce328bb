import type { GraphQLResolveInfo } from 'graphql';
import { openToHolder, type Builder } from '../../api/builder.ts';
import { selectedFields } from '../../api/look-ahead.ts';
import { pageByOffset } from '../../api/paging.ts';
import type { Row } from '../../stats/report.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import type { Stats } from '../../stats/stats.ts';
import { intervalOf, type History, type HistoryBucket } from '../history/history.ts';
import type { ImportedHistory } from '../history/history.ts';

/** The keys in the catalogue of the metrics that a query selects at `path`. */
const metricsAt = (info: GraphQLResolveInfo, path: string[] = []): string[] =>
  selectedFields(info, path).map(({ name }) => (name === 'summedVisitors' ? 'visitors' : name));

export function addHistorySchema(
  builder: Builder,
  { stats, importedHistory }: { stats: Stats; importedHistory: ImportedHistory },
  types: StatsTypes,
): void {
  const Metrics = builder.objectRef<Row['values']>('ImportedMetrics').implement({
    description: 'Figures from daily sums, as the other product counted them.',
    ...openToHolder,
    fields: (t) => {
      const count = (key: string, description: string) =>
        t.field({ type: 'Count', description, resolve: (values) => values[key] ?? 0 });
      const ratio = (key: string, description: string) =>
        t.float({ nullable: true, description, resolve: (values) => values[key] });
      return {
        summedVisitors: count(
          'visitors',
          'Not a distinct count: a person counts once for each day, and for each page or other row that is added up.',
        ),
        sessions: count('sessions', 'Visits. By page, those that saw the page.'),
        pageviews: count('pageviews', 'Pageviews.'),
        bounceRate: ratio('bounceRate', 'From 0 to 100. Null by page, and without sessions.'),
        avgSessionDuration: ratio(
          'avgSessionDuration',
          'In milliseconds. Null by page, and without sessions.',
        ),
      };
    },
  });

  const Bucket = builder.objectRef<HistoryBucket>('ImportedBucket').implement({
    description: 'A day, week or month of imported history.',
    ...openToHolder,
    fields: (t) => ({
      start: t.expose('start', { type: 'DateTime', description: 'As in `Stats.series`.' }),
      metrics: t.expose('values', {
        type: Metrics,
        nullable: true,
        description: 'Null where it holds no imported day.',
      }),
    }),
  });

  const RowType = builder.objectRef<Row>('ImportedRow').implement({
    description: 'The imported sums for one value of a dimension.',
    ...openToHolder,
    fields: (t) => ({
      key: t.string({
        nullable: true,
        description: 'Null where it is unknown, or for direct traffic.',
        resolve: ({ keys }) => keys[0],
      }),
      metrics: t.expose('values', { type: Metrics, description: 'Over the whole range.' }),
    }),
  });

  const HistoryType = builder.objectRef<History>('ImportedHistory').implement({
    description: 'Daily sums from Plausible. They are never part of the other figures of `Stats`.',
    ...openToHolder,
    fields: (t) => ({
      days: t.int({
        description: 'The imported days that count: wholly in the range, and without a hit.',
        resolve: ({ parts }) => new Set(parts.map(({ day }) => day)).size,
      }),
      range: t.field({
        type: types.Range,
        nullable: true,
        description: 'From the first of those days to the last.',
        resolve({ parts }) {
          const [from, to] = [parts[0]?.day, parts.at(-1)?.day];
          return from && to ? { from, to } : null;
        },
      }),
      measuredDays: t.exposeInt('measuredDays', {
        description: 'Imported days that are left out because the site has hits on them.',
      }),
      obstacle: t.exposeString('obstacle', {
        nullable: true,
        description: 'Why the filter cannot apply. Then there are no totals, buckets or rows.',
      }),
      totals: t.field({
        type: Metrics,
        nullable: true,
        description: 'Null with an `obstacle`, or when the table that they need was not imported.',
        resolve: (history, _args, _context, info) =>
          importedHistory.totals(history, metricsAt(info)),
      }),
      interval: t.field({
        type: types.Interval,
        description: 'What `series` uses by default. Never hours.',
        resolve: intervalOf,
      }),
      series: t.field({
        type: [Bucket],
        description: 'Every bucket of the range.',
        args: { interval: t.arg({ type: types.Interval, description: 'Days or longer.' }) },
        resolve: (history, { interval }, _context, info) =>
          importedHistory.series(history, metricsAt(info, ['metrics']), interval ?? undefined),
      }),
      dimensions: t.field({
        type: [types.Dimension],
        description: 'What the caller can break it down by, under this filter.',
        resolve: (history) => importedHistory.dimensions(history),
      }),
      breakdown: t.connection(
        {
          type: RowType,
          description: 'A row for each value of one dimension, by pageviews, descending.',
          args: {
            by: t.arg({ type: types.Dimension, required: true, description: 'See `dimensions`.' }),
          },
          resolve(history, args, _context, info) {
            const metrics = [
              ...metricsAt(info, ['nodes', 'metrics']),
              ...metricsAt(info, ['edges', 'node', 'metrics']),
            ];
            return pageByOffset(args, ({ skip: offset, take: size }) =>
              importedHistory.breakdown(history, { metrics, by: args.by, page: { offset, size } }),
            );
          },
        },
        { name: 'ImportedRowConnection' },
        { name: 'ImportedRowEdge' },
      ),
    }),
  });

  builder.objectField(types.Stats, 'imported', (t) =>
    t.field({
      type: HistoryType,
      nullable: true,
      description: 'History that was imported as daily sums. Null when the range has none.',
      resolve: (scope, _args, context) => importedHistory.of(scope, stats.of(context)),
    }),
  );
}
