import { deepStrictEqual } from 'node:assert';
import type { Columns } from '../../server/columns/columns.ts';
import { parameter, sql } from '../../server/columns/sql.ts';
import { DAY, SECOND } from '../../server/shared/clock.ts';
import { lookUp, mapValues } from '../../server/shared/objects.ts';
import { DOMAIN } from '../data-set.ts';
import { panels, type Panel, type Row, type StatsAnswer } from '../panels.ts';
import { rounded, type Section } from '../section.ts';
import { withServer, type Server } from '../servers.ts';
import { geometricMean, timed, type Timed } from '../timing.ts';
import { withApp } from '../workspace.ts';

interface Question {
  panel: Panel;
  days: number;
  end: number;
}

/** The rows of the period, and then those of the period before if the panel compares. */
type Answer = Row[][];

const dateOf = (at: number): string => new Date(at).toISOString().slice(0, 10);

async function askFootfall(server: Server, { panel, days, end }: Question): Promise<Answer> {
  const { selection, compares, filter } = panel;
  const { site } = await server.graphql<{ site: { stats: StatsAnswer } }>(
    `query ($domain: String!, $range: DateRange!, $filter: StatsFilter) {
      site(domain: $domain) {
        stats(range: $range, filter: $filter) { ${selection} ${compares ? `previous { ${selection} }` : ''} }
      }
    }`,
    { domain: DOMAIN, range: { from: dateOf(end - days * DAY), to: dateOf(end - DAY) }, filter },
  );
  return [site.stats, site.stats.previous].flatMap((stats) => (stats ? [panel.rowsOf(stats)] : []));
}

function askClickHouse(
  columns: Columns,
  siteId: number,
  { panel, days, end }: Question,
): Promise<Answer> {
  const ends = panel.compares ? [end, end - days * DAY] : [end];
  return Promise.all(
    ends.map((until) => {
      const inPeriod = sql`site_id = ${parameter('UInt32', siteId)}
        AND at >= ${parameter('UInt32', (until - days * DAY) / SECOND)}
        AND at < ${parameter('UInt32', until / SECOND)}`;
      return columns.select<Row>(panel.statement(inPeriod, days));
    }),
  );
}

/** Ratios may differ in their last digits. */
const comparable = (answer: Answer): Answer =>
  answer.map((rows) =>
    rows.map((row) =>
      mapValues(row, (value) => (typeof value === 'number' ? value.toFixed(4) : value)),
    ),
  );

/** The overview's panels through HTTP and GraphQL, beside plain SQL. Over 1, Footfall is faster. */
export const overviewSection: Section = async ({ directory, dataSet: { end } }) => {
  const questions = [30, 365].flatMap((days) => panels.map((panel) => ({ panel, days, end })));
  const footfall = new Map<Question, Timed<Answer>>();
  const baseline = new Map<Question, Timed<Answer>>();

  console.error('Asking Footfall…');
  await withServer(directory, async (server) => {
    for (const it of questions) footfall.set(it, await timed(() => askFootfall(server, it)));
  });
  console.error('Asking ClickHouse…');
  await withApp(directory, async ({ sites, columns }) => {
    const { id } = await sites.require(DOMAIN);
    for (const it of questions) baseline.set(it, await timed(() => askClickHouse(columns, id, it)));
  });

  const table = questions.map((question) => {
    const { panel, days } = question;
    const [ours, theirs] = [lookUp(footfall, question), lookUp(baseline, question)];
    if (!ours.answer[0]?.length) throw new Error(`${panel.name} has no rows at ${days} days.`);
    deepStrictEqual(
      { panel: panel.name, days, rows: comparable(ours.answer) },
      { panel: panel.name, days, rows: comparable(theirs.answer) },
    );
    return {
      panel: panel.name,
      days,
      footfallMs: rounded(ours.milliseconds),
      clickhouseMs: rounded(theirs.milliseconds),
      ratio: rounded(theirs.milliseconds / ours.milliseconds),
    };
  });
  return { table, figures: { clickhouseRatio: geometricMean(table.map(({ ratio }) => ratio)) } };
};
