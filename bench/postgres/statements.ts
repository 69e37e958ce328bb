// Each question is written in several ways, and the fastest counts. $1 and $2 bound the period.

export type Layout = 'joined' | 'wide';

const inPeriod = 'at >= $1 AND at < $2';
const overlapping = 'ended_at >= $1 AND started_at < $2';

const hitsAlone = { joined: `hits WHERE ${inPeriod}`, wide: `wide WHERE ${inPeriod}` };

const withSessions = {
  joined: `hits JOIN sessions USING (session_id) WHERE ${inPeriod} AND ${overlapping}`,
  wide: hitsAlone.wide,
};

const ratios = (from: string): string => `
  SELECT *, 100.0::float8 * bounces / nullif(sessions, 0) AS "bounceRate",
    time::float8 / nullif(pageviews, 0) AS "avgTimeOnPage"
  FROM (${from}) AS sums`;

/** With a `unit`, by day or month. */
function headline(layout: Layout, unit?: string): string[] {
  const [bucket, day] = unit ? [`date_trunc('${unit}', at) AS day,`, 'day,'] : ['', ''];
  const byDay = unit ? 'GROUP BY day' : '';
  const sums = 'count(*) AS pageviews, sum(time_on_page) AS time';
  const eachSession = {
    joined: `(
      SELECT ${bucket} session_id, visitor_id, ${sums} FROM ${hitsAlone.joined}
      GROUP BY ${day} session_id, visitor_id
    ) AS each JOIN sessions USING (session_id) WHERE ${overlapping}`,
    wide: `(
      SELECT ${bucket} visitor_id, is_first_session, is_bounce, ${sums} FROM ${hitsAlone.wide}
      GROUP BY ${day} session_id, visitor_id, is_first_session, is_bounce
    ) AS each`,
  };
  const forms = [
    `SELECT ${bucket} count(DISTINCT visitor_id) AS visitors, count(DISTINCT session_id) AS sessions,
      count(DISTINCT visitor_id) FILTER (WHERE is_first_session) AS "firstTimeVisitors",
      count(*) FILTER (WHERE is_bounce) AS bounces, ${sums}
    FROM ${withSessions[layout]} ${byDay}`,
    `SELECT ${day} count(DISTINCT visitor_id) AS visitors, count(*) AS sessions,
      count(*) FILTER (WHERE is_first_session) AS "firstTimeVisitors",
      count(*) FILTER (WHERE is_bounce) AS bounces,
      coalesce(sum(pageviews), 0)::bigint AS pageviews, sum(time) AS time
    FROM ${eachSession[layout]} ${byDay}`,
  ];
  return forms.map(
    (form) => `
      SELECT ${unit ? `to_char(day, 'YYYY-MM-DD') AS day,` : ''}
        visitors, "firstTimeVisitors", sessions, pageviews, "bounceRate", "avgTimeOnPage"
      FROM (${ratios(form)}) AS figures ${unit ? 'ORDER BY day' : ''}`,
  );
}

function topTen(column: string, names: string, rows: string): string[] {
  const ranked = (columns: string, counts: string): string => `
    SELECT ${columns} FROM (${counts}) AS counts JOIN ${names} ON id = ${column}
    ORDER BY pageviews DESC, name = '', name LIMIT 10`;
  const counted = (narrowing = ''): string => `
    SELECT ${column}, count(DISTINCT visitor_id) AS visitors, count(*) AS pageviews
    FROM ${rows} ${narrowing} GROUP BY ${column}`;
  const leaders = ranked(
    'id',
    `SELECT ${column}, count(*) AS pageviews FROM ${rows} GROUP BY ${column}`,
  );
  return [counted(), counted(`AND ${column} = ANY (ARRAY(${leaders}))`)].map((counts) =>
    ranked('name AS key, visitors, pageviews', counts),
  );
}

/** By the name of the panel. */
export const statements = new Map<string, (layout: Layout, days: number) => string[]>([
  ['totals', (layout) => headline(layout)],
  ['series', (layout, days) => headline(layout, days < 365 ? 'day' : 'month')],
  ['pages', (layout) => topTen('page_id', 'pages', hitsAlone[layout])],
  [
    'mobile referrers',
    (layout) => topTen('referrer_id', 'referrers', `${withSessions[layout]} AND is_mobile`),
  ],
]);
