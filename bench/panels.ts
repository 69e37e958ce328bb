import { raw, sql, type Sql } from '../server/columns/sql.ts';

export type Row = Record<string, string | number | null>;

/** A `Stats` object, as far as the panels select it. */
export interface StatsAnswer {
  totals?: Row;
  series?: { start: string; metrics: Row }[];
  breakdown?: { nodes: { keys: (string | null)[]; metrics: Row }[] };
  previous?: StatsAnswer;
}

/** One question of the overview, put to the API and to ClickHouse. */
export interface Panel {
  name: string;
  selection: string;
  filter?: object;
  /** Whether it also asks about the period before. */
  compares: boolean;
  /** The API's answer, in the shape that `statement` gives. */
  rowsOf(stats: StatsAnswer): Row[];
  /** Written by hand: one scan of the site's rows in the period, with exact counts. */
  statement(inPeriod: Sql, days: number): Sql;
}

const headline = 'visitors firstTimeVisitors sessions pageviews bounceRate avgTimeOnPage';

// Without FINAL, a session that was written twice would count twice.
const hits = sql`hits FINAL`;

const headlineColumns = sql`
  uniqExact(visitor_id) AS visitors,
  uniqExactIf(visitor_id, is_first_session) AS firstTimeVisitors,
  uniqExact(session_id) AS sessions,
  count() AS pageviews,
  100 * countIf(session_pageviews = 1 AND session_time <= 5000) / nullIf(sessions, 0) AS bounceRate,
  sum(time_on_page) / nullIf(pageviews, 0) AS avgTimeOnPage`;

const top = (name: string, dimension: string, column: string, condition = sql`true`): Panel => ({
  name,
  selection: `breakdown(by: [${dimension}], first: 10) { nodes { keys metrics { visitors pageviews } } }`,
  compares: false,
  rowsOf: ({ breakdown }) =>
    (breakdown?.nodes ?? []).map(({ keys, metrics }) => ({ key: keys[0] ?? '', ...metrics })),
  statement: (inPeriod) => sql`
    SELECT ${raw(column)} AS key, uniqExact(visitor_id) AS visitors, count() AS pageviews
    FROM ${hits} WHERE ${inPeriod} AND ${condition}
    GROUP BY key ORDER BY pageviews DESC, key = '', key LIMIT 10`,
});

export const panels: Panel[] = [
  {
    name: 'totals',
    selection: `totals { ${headline} }`,
    compares: true,
    rowsOf: ({ totals }) => (totals ? [totals] : []),
    statement: (inPeriod) => sql`SELECT ${headlineColumns} FROM ${hits} WHERE ${inPeriod}`,
  },
  {
    name: 'series',
    selection: `series { start metrics { ${headline} } }`,
    compares: true,
    rowsOf: ({ series = [] }) =>
      series
        .filter(({ metrics }) => metrics.pageviews !== 0)
        .map(({ start, metrics }) => ({ day: start.slice(0, 10), ...metrics })),
    statement: (inPeriod, days) => sql`
      SELECT ${raw(days < 365 ? 'toDate' : 'toStartOfMonth')}(toDateTime(at, 'UTC')) AS day, ${headlineColumns}
      FROM ${hits} WHERE ${inPeriod} GROUP BY day ORDER BY day`,
  },
  top('pages', 'PAGE_URL', 'path'),
  top('referrers', 'REFERRER', 'referrer'),
  top('countries', 'COUNTRY_CODE', 'country_code'),
  top('devices', 'DEVICE', 'device'),
  {
    ...top('mobile referrers', 'REFERRER', 'referrer', sql`device = 'mobile'`),
    filter: { device: ['mobile'] },
  },
];
