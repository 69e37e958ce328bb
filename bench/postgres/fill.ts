import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { parameter, raw, sql, type Sql } from '../../server/columns/sql.ts';
import { DOMAIN } from '../data-set.ts';
import { withApp } from '../workspace.ts';

/**
 * One site, integer keys, rows in time order and covering indexes. `hits` and `sessions` are the
 * usual layout. `wide` also copies each session's columns onto its hits, as the column store does.
 */
const schema = (file: (name: string) => string): string[] => [
  'CREATE TABLE pages (id int PRIMARY KEY, name text)',
  'CREATE TABLE referrers (id int PRIMARY KEY, name text)',
  `CREATE UNLOGGED TABLE wide (
    at timestamp, visitor_id int, session_id int, page_id int, referrer_id int, time_on_page int,
    is_mobile bool, is_first_session bool, is_bounce bool)`,
  `CREATE UNLOGGED TABLE sessions (
    started_at timestamp, ended_at timestamp, session_id int, referrer_id int,
    is_mobile bool, is_first_session bool, is_bounce bool)`,
  ...['pages', 'referrers', 'wide', 'sessions'].map(
    (table) => `COPY ${table} FROM ${pg.escapeLiteral(file(table))} CSV`,
  ),
  'CREATE UNLOGGED TABLE hits AS SELECT at, visitor_id, session_id, page_id, time_on_page FROM wide',
  'CREATE INDEX ON hits (at)',
  'CREATE INDEX ON wide (at)',
  'CREATE INDEX ON wide (is_mobile, at) INCLUDE (referrer_id, visitor_id, session_id)',
  'ALTER TABLE sessions ADD PRIMARY KEY (session_id)',
  'CREATE INDEX ON sessions (ended_at)',
  'CREATE INDEX ON sessions (is_mobile, ended_at) INCLUDE (started_at, session_id, referrer_id)',
  'VACUUM ANALYZE',
];

function exportsOf(siteId: number): Record<string, Sql> {
  const hits = sql`hits FINAL WHERE site_id = ${parameter('UInt32', siteId)}`;
  const names = (column: string): Sql => sql`
    SELECT row_number() OVER (ORDER BY name) AS key, name
    FROM (SELECT DISTINCT CAST(${raw(column)} AS String) AS name FROM ${hits})`;
  const keyed = sql`(SELECT * FROM ${hits}) AS hit
    JOIN (${names('path')}) AS page ON page.name = path
    JOIN (${names('referrer')}) AS origin ON origin.name = referrer`;
  const flags = sql`device = 'mobile', is_first_session, session_pageviews = 1 AND session_time <= 5000`;
  return {
    pages: names('path'),
    referrers: names('referrer'),
    wide: sql`
      SELECT toDateTime(at, 'UTC'), visitor_id, session_id, page.key, origin.key, time_on_page, ${flags}
      FROM ${keyed} ORDER BY at`,
    sessions: sql`
      SELECT toDateTime(at, 'UTC'), toDateTime(at + 1 + intDiv(session_duration, 1000), 'UTC'),
        session_id, origin.key, ${flags}
      FROM ${keyed} WHERE is_entry ORDER BY at`,
  };
}

/** Copies the benchmark's site into an empty PostgreSQL on this machine. */
export async function fillPostgres(pool: pg.Pool, directory: string): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'footfall-export-'));
  const file = (name: string): string => join(scratch, `${name}.csv`);
  try {
    // PostgreSQL may run as another user.
    chmodSync(scratch, 0o755);
    await withApp(directory, async ({ sites, columns }) => {
      for (const [name, rows] of Object.entries(exportsOf((await sites.require(DOMAIN)).id))) {
        const target = parameter('String', file(name));
        await columns.execute(sql`INSERT INTO FUNCTION file(${target}, CSV) ${rows}`);
        chmodSync(file(name), 0o644);
      }
    });
    for (const statement of schema(file)) await pool.query(statement);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
