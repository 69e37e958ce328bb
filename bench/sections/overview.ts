import type { Columns } from '../../server/columns/columns.ts';
import { parameter, sql } from '../../server/columns/sql.ts';
import { SECOND } from '../../server/shared/clock.ts';
import { lookUp } from '../../server/shared/objects.ts';
import { DOMAIN } from '../data-set.ts';
import { panels, type Row } from '../panels.ts';
import { askFootfall, checkAgreement, periodsOf, questionsOf, timeEach } from '../questions.ts';
import type { Answer, Question } from '../questions.ts';
import { rounded, type Section } from '../section.ts';
import { withServer } from '../servers.ts';
import { geometricMean } from '../timing.ts';
import { withApp } from '../workspace.ts';

function askClickHouse(columns: Columns, siteId: number, question: Question): Promise<Answer> {
  return Promise.all(
    periodsOf(question).map(([from, until]) => {
      const inPeriod = sql`site_id = ${parameter('UInt32', siteId)}
        AND at >= ${parameter('UInt32', from / SECOND)} AND at < ${parameter('UInt32', until / SECOND)}`;
      return columns.select<Row>(question.panel.statement(inPeriod, question.days));
    }),
  );
}

/** The overview's panels through HTTP and GraphQL, beside plain SQL. Over 1, Footfall is faster. */
export const overviewSection: Section = async ({ directory, dataSet: { end } }) => {
  const questions = questionsOf(panels, end);
  const timeFootfall = (cacheMegabytes: number) =>
    withServer(directory, (server) => timeEach(questions, (it) => askFootfall(server, it)), {
      cacheMegabytes,
    });
  const [footfall, cached] = [await timeFootfall(0), await timeFootfall(32)];
  const baseline = await withApp(directory, async ({ sites, columns }) => {
    const { id } = await sites.require(DOMAIN);
    return timeEach(questions, (it) => askClickHouse(columns, id, it));
  });

  const table = questions.map((question) => {
    const [ours, theirs] = [lookUp(footfall, question), lookUp(baseline, question)];
    checkAgreement(question, ours.answer, theirs.answer);
    return {
      panel: question.panel.name,
      days: question.days,
      footfallMs: rounded(ours.milliseconds),
      cachedMs: rounded(lookUp(cached, question).milliseconds),
      clickhouseMs: rounded(theirs.milliseconds),
      ratio: rounded(theirs.milliseconds / ours.milliseconds),
    };
  });
  return { table, figures: { clickhouseRatio: geometricMean(table.map(({ ratio }) => ratio)) } };
};
