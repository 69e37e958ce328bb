import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { seededRandom } from '../support/hits.ts';
import { quickWinsOn, SAFARI } from '../support/quick-wins.ts';
import { startServer } from '../support/server.ts';

let server;
let now;
const setTime = (time) => void (now = Date.parse(time));

beforeAll(async () => {
  setTime('2025-03-20T12:00:00Z');
  server = await startServer({ clock: { now: () => now } });
});
afterEach(() => setTime('2025-03-20T12:00:00Z'));
afterAll(() => server.close());

const { read, mutate, evaluate, shop } = quickWinsOn(() => server);

describe('a simulated shop', () => {
  /** The same people in each shop. The fault stops three in four payments in Safari. */
  function simulate(visitors, hasFault) {
    const random = seededRandom(7);
    return Array.from({ length: visitors }, (_, index) => {
      const agent = random(100) < 30 ? 'iPhone' : 'desktop';
      const [adds, wantsToPay, meetsFault] = [random(100) < 50, random(100) < 65, random(4) > 0];
      const isStopped = hasFault && agent === 'iPhone' && meetsFault;
      return {
        visitor: `v${index}`,
        at:
          Date.parse('2025-03-01T00:00:00Z') + Math.floor((index / visitors) * 18 * 86_400) * 1000,
        pages: adds ? '/mug 30, /checkout 60' : '/mug 30',
        agent,
        adds,
        pays: adds && wantsToPay && !isStopped ? '45' : undefined,
      };
    });
  }

  let faulty;
  beforeAll(async () => {
    faulty = await shop(simulate(600, true));
    await evaluate(faulty);
  });

  test('raises a planted Safari fault', async () => {
    const { raised, rules } = await read(faulty);
    expect(raised).toContain(SAFARI);
    // Safari abandons 84% and the others 35%, and they are 70% of all.
    expect(rules[SAFARI].low).toBeLessThan(0.7 * 49);
    expect(rules[SAFARI].high).toBeGreaterThan(0.7 * 49);
    expect(rules[SAFARI].link).toMatchObject({ tab: 'SALES', filter: { browser: ['Safari'] } });
  });

  test('does not without the fault', async () => {
    const { raised, rules } = await evaluate(await shop(simulate(600, false)));
    expect(raised).not.toContain(SAFARI);
    expect(rules[SAFARI].sampleSize).toBeGreaterThan(30);
  });

  test('raises no built-in rule on 20 visitors', async () => {
    const { raised, rules } = await evaluate(await shop(simulate(20, true)));
    expect(raised).toEqual([]);
    expect(rules[SAFARI].outcome).toBe('SAMPLE_TOO_SMALL');
  });

  test('a threshold holds at once, and must be cleared by the whole interval', async () => {
    const { low, value } = (await read(faulty)).rules[SAFARI];
    const set = (to) =>
      mutate(faulty, 'quickWinThresholdSet', `rule: "${SAFARI}" threshold: ${to}`);
    expect((await set(low - 0.1)).quickWin.outcome).toBe('FIRED');
    expect((await set(low + 0.1)).quickWin.outcome).toBe('INCONCLUSIVE');
    expect((await set(value + 0.1)).quickWin.outcome).toBe('WITHIN_THRESHOLD');
    expect((await evaluate(faulty)).raised).not.toContain(SAFARI);
    expect((await set(null)).quickWin).toMatchObject({ outcome: 'FIRED', threshold: 5 });
  });

  test('a dismissal outlasts evaluations, and a snooze ends after 30 days', async () => {
    const act = (name) => mutate(faulty, name, `rule: "${SAFARI}"`);
    await act('quickWinDismiss');
    expect((await evaluate(faulty)).raised).not.toContain(SAFARI);
    await act('quickWinRestore');
    expect((await read(faulty)).raised).toContain(SAFARI);

    expect((await act('quickWinSnooze')).quickWin.snoozedUntil).toBe('2025-04-19T12:00:00.000Z');
    setTime('2025-04-19T11:59:59Z');
    expect((await read(faulty)).raised).not.toContain(SAFARI);
    setTime('2025-04-19T12:00:00Z');
    expect((await read(faulty)).raised).toContain(SAFARI);
  });

  test.each([
    ['quickWinDismiss', 'rule: "constructor"', 'rule'],
    ['quickWinSnooze', `rule: "${SAFARI}" days: 0`, 'days'],
    ['quickWinSnooze', `rule: "${SAFARI}" days: 366`, 'days'],
    ['quickWinThresholdSet', 'rule: "cartExitRate" threshold: 101', 'threshold'],
    ['quickWinThresholdSet', 'rule: "avgOrderValue" threshold: -1', 'threshold'],
  ])('%s refuses %s', async (name, args, field) => {
    const refusal = { quickWin: null, userErrors: [{ field: [field] }] };
    expect(await mutate(faulty, name, args)).toMatchObject(refusal);
  });
});
