import { parameter, sql, type Sql } from '../../columns/sql.ts';
import type { Site } from '../../record/record.ts';
import type { Metric } from '../catalogue.ts';
import { percent, ratio } from '../measures.ts';

/** The threshold is applied when asking, so that changing it changes past reports too. */
export const isBounce = ({ bounceThreshold }: Site): Sql =>
  sql`(session_pageviews = 1 AND session_time <= ${parameter('UInt32', bounceThreshold)})`;

/** The same for a hit, from columns that are quicker to read. */
const bounces = ({ bounceThreshold }: Site): Sql =>
  sql`is_entry AND is_exit AND time_on_page <= ${parameter('UInt32', bounceThreshold)}`;

const usePages = 'Use PAGE_URL to see where visitors leave.';

export const trafficMetrics: Metric[] = [
  {
    key: 'visitors',
    label: 'Visitors',
    description: 'Distinct visitors.',
    unit: 'count',
    needs: 'view',
    sql: ({ hits }) => hits.visitors(),
  },
  {
    key: 'firstTimeVisitors',
    label: 'New visitors',
    description: 'Distinct visitors in their first session ever.',
    unit: 'count',
    needs: 'view',
    sql: ({ hits }) => hits.sessions(sql`is_first_session`),
  },
  {
    key: 'sessions',
    label: 'Sessions',
    description: 'Distinct sessions. One ends after 30 minutes without activity.',
    unit: 'count',
    needs: 'view',
    sql: ({ hits }) => hits.sessions(),
  },
  {
    key: 'pageviews',
    label: 'Pageviews',
    description: 'Hits.',
    unit: 'count',
    needs: 'view',
    sql: ({ hits }) => hits.count(),
  },
  {
    key: 'bounces',
    label: 'Bounces',
    description: "Sessions of one pageview, with at most the site's bounce threshold spent on it.",
    unit: 'count',
    better: 'lower',
    needs: 'analyse',
    sql: ({ hits }, { report }) => hits.count(bounces(report.scope.site)),
  },
  {
    key: 'bounceRate',
    label: 'Bounce rate',
    description: 'Bounces as a percentage of sessions; null without sessions.',
    unit: 'percent',
    better: 'lower',
    needs: 'view',
    sql: ({ hits }, { report }) => percent(hits.count(bounces(report.scope.site)), hits.sessions()),
  },
  {
    key: 'avgTimeOnPage',
    label: 'Time on page',
    description: 'Mean engaged milliseconds of a hit, zeros included; null without pageviews.',
    unit: 'milliseconds',
    needs: 'view',
    sql: ({ hits }) => ratio(hits.sum(sql`time_on_page`), hits.count()),
  },
  {
    key: 'avgSessionDuration',
    label: 'Session duration',
    description: "Mean milliseconds from a session's start to its last activity.",
    unit: 'milliseconds',
    needs: 'analyse',
    sql: ({ hits }) => ratio(hits.sumOverSessions(sql`session_duration`), hits.sessions()),
  },
  {
    key: 'timePerSession',
    label: 'Time per session',
    description: 'Mean engaged milliseconds of a whole session.',
    unit: 'milliseconds',
    needs: 'analyse',
    sql: ({ hits }) => ratio(hits.sumOverSessions(sql`session_time`), hits.sessions()),
  },
  {
    key: 'entrances',
    label: 'Entrances',
    description: 'Hits that open a session.',
    unit: 'count',
    needs: 'analyse',
    sql: ({ hits }) => hits.count(sql`is_entry`),
  },
  {
    key: 'exitRate',
    label: 'Exit rate',
    description: 'Hits that close a session, as a percentage of pageviews.',
    unit: 'percent',
    better: 'lower',
    needs: 'analyse',
    conflicts: { entryPage: usePages, exitPage: usePages },
    sql: ({ hits }) => percent(hits.count(sql`is_exit`), hits.count()),
  },
];
