// Asks for funnels and cohorts at random, and compares them with the naive ones.
import fc from 'fast-check';
import { expect } from 'vitest';
import { addDays } from '../calendar.ts';
import { filtersIn, rangesAround } from '../questions.ts';
import { actionsOf } from './actions.ts';
import { funnelAnswer } from './funnel.ts';
import { retentionAnswer } from './retention.ts';

const FIGURES = `{ stages { visitors share dropOff medianTime }
  conversionRate medianTime revenue { amount } }`;
const COHORTS = `{ cohorts { start size periods {
  start visitors rate customers cumulativeRevenue { amount } isPartial } } }`;

const splits = { channel: 'CHANNEL', referrer: 'REFERRER', entryPage: 'ENTRY_PAGE', city: 'CITY' };

function scopesIn(world) {
  const month = { from: addDays(world.day, -28), to: addDays(world.day, 2) };
  return {
    range: fc.oneof(fc.constant(month), rangesAround(world.day)),
    filter: fc.oneof(fc.constant({}), filtersIn(world)),
  };
}

/** Steps overlap and repeat often, and the windows are the very pauses between a visit's hits. */
function funnelsIn(world) {
  const of = (kind, values) => fc.constantFrom(...values).map((value) => ({ kind, value }));
  const pages = of('PAGE', ['*', '*', '/', '/blog*', '/blog/a', '!/', '!/blog*']);
  const step = fc.oneof(
    { weight: 3, arbitrary: pages },
    of('EVENT', ['*', 'signup', 'sign*', '!Play']),
    of(
      'GOAL',
      Object.values(world.goals).map(({ id }) => id),
    ),
    fc.constant({ kind: 'PURCHASE' }),
  );
  return fc.record({
    ...scopesIn(world),
    steps: fc.oneof(
      fc.array(step, { minLength: 2, maxLength: 3 }),
      fc.array(step, { minLength: 4, maxLength: 8 }),
      fc.tuple(step, step).map(([a, b]) => [a, b, a, a]),
    ),
    windowSeconds: fc.constantFrom(1, 60, 1200, 1800, 86_400, 30 * 86_400),
    by: fc.constantFrom(...Object.keys(splits)),
  });
}

const cohortsIn = (world) =>
  fc.record({
    ...scopesIn(world),
    by: fc.constantFrom('FIRST_VISIT', 'FIRST_ORDER'),
    interval: fc.constantFrom('DAY', 'WEEK', 'MONTH'),
  });

const written = ({ kind, value }) => `{ kind: ${kind} ${value ? `value: "${value}"` : ''} }`;

export async function checkBehaviour(server, world, calendar, { seed, numRuns }) {
  const actions = actionsOf(world);
  const ask = ({ range, filter }, selection) =>
    server.stats(world.domain, range, selection, filter);

  /** `check` says whether there was anything to count, which there must be at times. */
  async function assert(questions, runs, check) {
    let telling = 0;
    const property = fc.asyncProperty(questions, async (question) => {
      if (await check(question)) telling++;
    });
    await fc.assert(property, { seed, numRuns: runs, unbiased: true, endOnFailure: true });
    expect(telling).toBeGreaterThan(0);
  }

  await assert(funnelsIn(world), numRuns, async (question) => {
    const { steps, windowSeconds, by } = question;
    const { funnel } = await ask(
      question,
      `funnel(steps: [${steps.map(written)}], windowSeconds: ${windowSeconds}) {
        totals ${FIGURES} breakdown(by: ${splits[by]}) { key figures ${FIGURES} } }`,
    );
    expect(funnel).toEqual(funnelAnswer(world, actions, calendar, question));
    return funnel.totals.conversionRate > 0;
  });

  await assert(cohortsIn(world), Math.ceil(numRuns / 2), async (question) => {
    const { by, interval } = question;
    const { retention } = await ask(
      question,
      `retention(by: ${by}, interval: ${interval}) ${COHORTS}`,
    );
    expect(retention).toEqual(retentionAnswer(world, actions, calendar, question));
    return retention.cohorts.some(({ periods }) => periods.slice(1).some((it) => it.visitors > 0));
  });
}
