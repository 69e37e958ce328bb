import { admins, analysts, type AccessTable } from '../support/access-table.ts';

const page = 'edges nodes pageInfo totalCount';

export default {
  rows: [
    [analysts, 'Stats', 'events webVitals'],
    [analysts, 'EventReport', 'breakdown names properties series totals values'],
    [analysts, 'EventMetrics', 'average count sum visitors'],
    [analysts, 'EventBucket', 'metrics start'],
    [analysts, 'EventRow', 'keys metrics'],
    [analysts, 'EventRowConnection', page],
    [admins, 'EventRowConnection', 'sql'],
    [analysts, 'EventRowEdge', 'cursor node'],
    [['ingest', ...admins], 'Mutation', 'eventRecord'],
    [analysts, 'Metrics', 'cls inp lcp'],
    [analysts, 'Comparison', 'cls inp lcp'],
    [analysts, 'WebVitalsReport', 'breakdown totals'],
    [analysts, 'WebVitals', 'cls inp lcp samples'],
    [analysts, 'WebVital', 'good needsImprovement p75 poor rating samples'],
    [analysts, 'WebVitalsRow', 'keys vitals'],
    [analysts, 'WebVitalsRowConnection', page],
    [admins, 'WebVitalsRowConnection', 'sql'],
    [analysts, 'WebVitalsRowEdge', 'cursor node'],
  ],
  args: {
    'EventMetrics.sum': () => ({ property: 'seats' }),
    'EventMetrics.average': () => ({ property: 'seats' }),
    'EventReport.breakdown': () => ({ by: ['PAGE_URL'] }),
  },
} satisfies AccessTable;
