import { admins, analysts, readers, type AccessTable } from '../support/access-table.ts';
import { csvOf, importsOf } from '../support/imports.ts';

/** Sums count only on a day without hits. */
const day = '2024-01-01';
const sums = { date: day, visitors: 1, visits: 1, pageviews: 1 };
const files = {
  'totals.csv': csvOf([sums, { ...sums, date: '2025-03-10' }, { ...sums, date: '2099-01-01' }]),
  'pages.csv': csvOf([{ ...sums, page: '/' }]),
};
let id;

export default {
  rows: [
    [admins, 'Site', 'import imports'],
    [
      admins,
      'Import',
      'added createdAt error extras id known leftOut name notes progress range source state',
    ],
    [admins, 'ImportCount', 'count label'],
    [admins, 'ImportPayload', 'import'],
    [admins, 'Mutation', 'importUndo'],
    [readers, 'Stats', 'imported'],
    [
      readers,
      'ImportedHistory',
      'breakdown days dimensions interval measuredDays obstacle range series totals',
    ],
    [readers, 'ImportedBucket', 'metrics start'],
    [readers, 'ImportedRow', 'key metrics'],
    [readers, 'ImportedMetrics', 'bounceRate pageviews sessions summedVisitors'],
    [analysts, 'ImportedMetrics', 'avgSessionDuration'],
  ],
  async prepare({ server, site }) {
    ({ id } = await importsOf(server, site).add('plausible', files));
  },
  args: {
    'Site.import': () => ({ id }),
    'Site.stats': (fixture) => ({ range: { from: day, to: fixture.day } }),
  },
} satisfies AccessTable;
