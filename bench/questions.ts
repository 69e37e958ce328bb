import { deepStrictEqual } from 'node:assert';
import { DAY, isoDay } from '../server/shared/clock.ts';
import { mapValues } from '../server/shared/objects.ts';
import { DOMAIN } from './data-set.ts';
import type { Panel, Row, StatsAnswer } from './panels.ts';
import type { Server } from './servers.ts';
import { timed, type Timed } from './timing.ts';

export interface Question {
  panel: Panel;
  days: number;
  end: number;
}

/** The rows of the period, and then those of the period before if the panel compares. */
export type Answer = Row[][];

export const questionsOf = (panels: Panel[], end: number): Question[] =>
  [30, 365].flatMap((days) => panels.map((panel) => ({ panel, days, end })));

/** In milliseconds, from the first up to the second. */
export const periodsOf = ({ panel, days, end }: Question): [number, number][] =>
  (panel.compares ? [end, end - days * DAY] : [end]).map((until) => [until - days * DAY, until]);

export async function askFootfall(server: Server, { panel, days, end }: Question): Promise<Answer> {
  const { selection, compares, filter } = panel;
  const { site } = await server.graphql<{ site: { stats: StatsAnswer } }>(
    `query ($domain: String!, $range: DateRange!, $filter: StatsFilter) {
      site(domain: $domain) {
        stats(range: $range, filter: $filter) { ${selection} ${compares ? `previous { ${selection} }` : ''} }
      }
    }`,
    { domain: DOMAIN, range: { from: isoDay(end - days * DAY), to: isoDay(end - DAY) }, filter },
  );
  return [site.stats, site.stats.previous].flatMap((stats) => (stats ? [panel.rowsOf(stats)] : []));
}

export async function timeEach(
  questions: Question[],
  ask: (question: Question) => Promise<Answer>,
): Promise<Map<Question, Timed<Answer>>> {
  const results = new Map<Question, Timed<Answer>>();
  for (const question of questions) results.set(question, await timed(() => ask(question)));
  return results;
}

/** Ratios may differ in their last digits. */
const comparable = (answer: Answer): Answer =>
  answer.map((rows) =>
    rows.map((row) =>
      mapValues(row, (value) => (typeof value === 'number' ? value.toFixed(4) : value)),
    ),
  );

export function checkAgreement({ panel, days }: Question, ours: Answer, theirs: Answer): void {
  if (!ours[0]?.length) throw new Error(`${panel.name} has no rows at ${days} days.`);
  deepStrictEqual(
    { panel: panel.name, days, rows: comparable(ours) },
    { panel: panel.name, days, rows: comparable(theirs) },
  );
}
