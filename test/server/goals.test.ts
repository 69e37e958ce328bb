import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { GOAL_FIELDS, goalsOf } from '../support/goals.ts';
import { postHits } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const day = '2025-03-10';
const at = (time, date = day) => `${date}T${time}:00.000Z`;

const saved = [];
const logged = [];
const plugins = [
  {
    name: 'faulty',
    beforeGoalSave(goal) {
      if (goal.title !== 'Faulty') return;
      goal.title = 'Half done';
      throw new Error('before');
    },
    afterGoalSave(goal) {
      if (goal.title === 'Faulty') throw new Error('after');
    },
  },
  {
    name: 'shop',
    goalTypes: (types) => [
      ...types,
      { key: 'videoPlay', label: 'Video', description: 'Plays.', detectedBy: 'browser' },
      {
        ...{ key: 'coupon', label: 'Coupon', description: 'Has one.', detectedBy: 'server' },
        isCompletedBy: ({ query }) => query.includes('coupon='),
      },
    ],
    beforeGoalSave(goal) {
      if (goal.title === 'Paid') goal.hook ??= 'order_paid';
      if (goal.title === 'Spoilt') goal.page = 'nowhere';
    },
    afterGoalSave: (goal, site) => saved.push([site.domain, String(goal.id), goal.title]),
  },
];

let server, now, site, domain, goals;
const setTime = (time) => (now = Date.parse(at(time)));

beforeAll(async () => {
  setTime('12:00');
  const ignore = () => undefined;
  const logger = {
    ...{ debug: ignore, info: ignore, warn: ignore },
    error: ({ plugin, goalType }) => logged.push(plugin ?? goalType),
  };
  server = await startServer({ clock: { now: () => now }, plugins, logger });
});
afterAll(() => server.close());
beforeEach(async () => {
  setTime('12:00');
  logged.length = 0;
  site = await server.addSite();
  ({ domain } = site);
  goals = goalsOf(server, domain);
});

const read = async (selection, token?) =>
  (await server.graphql(`{ site(domain: "${domain}") { ${selection} } }`, {}, token)).site;
const conversions = async (goalId) =>
  (await server.stats(domain, day, 'totals { conversions }', { goalId })).totals.conversions;
const claim = async (id, path, claimed) => {
  const hit = { site: domain, id, url: `https://${domain}${path}`, visitor: 'v', goals: claimed };
  return (await postHits(server.url, hit)).body;
};

describe('completions', () => {
  test('a visit counts on its page, while the goal is active', async () => {
    await server.record(domain, [{ id: 'early', path: '/thanks' }]);
    const page = await goals.add({ type: 'VISITS', page: '/thanks/' });
    const prefix = await goals.add({ type: 'VISITS', page: '/thanks/*' });
    const paths = ['/thanks', '/thanks/?a=b', '/Thanks', '/thanksgiving', '/thanks/again'];
    await server.record(domain, [
      { id: 'early', path: '/thanks', timeOnPage: 900 },
      ...paths.map((path) => ({ path })),
    ]);
    await goals.update(page, { status: 'INACTIVE' });
    await server.record(domain, [{ path: '/thanks' }]);
    expect([await conversions(page), await conversions(prefix)]).toEqual([2, 1]);
  });

  test.each(['CLICKS', 'VIEWS'])('%s count once for each hit', async (type) => {
    const id = await goals.add({ type, selector: 'a' });
    await claim('first', '/');
    expect(await conversions(id)).toBe(0);
    for (const hit of ['first', 'first', 'second']) {
      expect(await claim(hit, '/', [id, Number(id)])).toEqual({ accepted: 1, errors: [] });
    }
    expect(await conversions(id)).toBe(2);
  });

  test('a browser is refused all other goals, and keeps the rest of its hit', async () => {
    const good = await goals.add({ selector: 'a' });
    const own = [
      await goals.add({ selector: 'a', status: 'INACTIVE' }),
      await goals.add({ selector: 'a', page: '/elsewhere' }),
      await goals.add({ type: 'HOOK', hook: 'paid' }),
      await goals.add({ type: 'COUPON' }),
    ];
    const foreign = await goalsOf(server, (await server.addSite()).domain).add({ selector: 'a' });
    for (const id of [...own, foreign]) {
      expect(await claim(id, '/?a', [good, id])).toEqual({
        accepted: 1,
        errors: [{ index: 0, field: 'goals', message: expect.stringContaining(`${id} is not`) }],
      });
    }
    expect(await conversions(good)).toBe(5);
    for (const id of own) expect(await conversions(id)).toBe(0);
    const where = { goalId: Number(foreign) };
    expect(await server.app.database.goalCompletion.count({ where })).toBe(0);
  });

  test("a hook attaches once to the visitor's latest hit", async () => {
    const hook = { type: 'HOOK', hook: 'paid' };
    const [anywhere, onPage] = [await goals.add(hook), await goals.add({ ...hook, page: '/pay' })];
    await goals.add({ type: 'HOOK', hook: 'off', status: 'INACTIVE' });
    const key = await server.addKey(site, 'INGEST');
    const hooks = await server.graphql(`{ goalHooks(site: "${domain}") }`, {}, key);
    expect(hooks.goalHooks).toEqual(['paid']);
    await server.record(domain, [
      { at: at('11:50'), path: '/pay' },
      { at: at('11:55'), path: '/done' },
    ]);
    expect(await conversions(anywhere)).toBe(0);

    expect(await goals.fire('paid', 'v', null, key)).toEqual({
      goalIds: [anywhere],
      userErrors: [],
    });
    await goals.fire('paid', 'v');
    expect([await conversions(anywhere), await conversions(onPage)]).toEqual([1, 0]);
    expect((await goals.fire('paid', 'v', at('11:54'))).goalIds).toEqual([anywhere, onPage]);
    expect([await conversions(anywhere), await conversions(onPage)]).toEqual([2, 1]);
  });

  test('a hook that does not count says why', async () => {
    const id = await goals.add({ type: 'HOOK', hook: 'paid', page: '/pay' });
    await server.record(domain, [
      { visitor: 'gone', at: at('11:29'), path: '/pay', timeOnPage: 59_999 },
      { visitor: 'reading', at: at('11:29'), path: '/pay', timeOnPage: 60_000 },
      { visitor: 'elsewhere', at: at('11:59') },
    ]);
    const reasons = async (...args) =>
      (await goals.fire(...args)).userErrors.map(({ code, field }) => `${code} ${field}`);

    expect(await reasons('Paid', 'reading')).toEqual(['NO_GOAL hook']);
    expect(await reasons('paid', 'stranger')).toEqual(['NO_SESSION visitor']);
    expect(await reasons('paid', 'gone')).toEqual(['NO_SESSION visitor']);
    expect(await reasons('paid', 'reading', at('11:00'))).toEqual(['NO_SESSION visitor']);
    expect(await reasons('paid', 'elsewhere')).toEqual(['OTHER_PAGE visitor']);
    expect(await reasons('paid', 'reading', at('13:00'))).toEqual(['BAD_USER_INPUT at']);
    expect(await conversions(id)).toBe(0);
    expect(await reasons('paid', 'reading')).toEqual([]);
  });
});

describe('plugins', () => {
  test('a goal whose type is gone can be paused and edited, but not started', async () => {
    const id = await goals.add({ selector: '.play' });
    await server.app.database.goal.update({ where: { id: Number(id) }, data: { type: 'gone' } });
    expect((await goals.update(id, { status: 'INACTIVE', title: 'Old' })).goal).toMatchObject({
      type: null,
      status: 'INACTIVE',
      title: 'Old',
      selector: '.play',
    });
    expect((await goals.update(id, { status: 'ACTIVE' })).userErrors).toMatchObject([
      { field: ['goal', 'type'] },
    ]);
    expect((await goals.update(id, { status: 'ACTIVE', type: 'VIEWS' })).userErrors).toEqual([]);
  });

  test('add types for the browser and the server; one that throws loses no hit', async () => {
    const [video, coupon] = [
      await goals.add({ type: 'VIDEO_PLAY' }),
      await goals.add({ type: 'COUPON' }),
    ];
    expect((await read('goalTypes { type isServerSide }')).goalTypes.slice(5)).toEqual([
      { type: 'VIDEO_PLAY', isServerSide: false },
      { type: 'COUPON', isServerSide: true },
    ]);
    await claim('with', '/?coupon=a');
    await claim('without a query', '/', [video]);
    expect([await conversions(video), await conversions(coupon)]).toEqual([1, 1]);
    expect(logged).toEqual(['coupon']);
  });

  test('change a goal before it is checked, and hear only of saved ones', async () => {
    saved.length = 0;
    const { goal } = await goals.create({ title: 'Paid', type: 'HOOK' });
    expect(goal.hook).toBe('order_paid');
    const { userErrors } = await goals.update(goal.id, { title: 'Spoilt' });
    expect(userErrors).toMatchObject([{ field: ['goal', 'page'] }]);
    expect(await read(`goal(id: "${goal.id}") { ${GOAL_FIELDS} }`)).toEqual({ goal });
    expect(saved).toEqual([[domain, goal.id, 'Paid']]);
  });

  test('that throw are logged, and the goal is saved as it was given', async () => {
    const { goal } = await goals.create({ title: 'Faulty' });
    expect(saved.at(-1)).toEqual([domain, goal.id, 'Faulty']);
    expect(logged).toEqual(['faulty', 'faulty']);
  });
});
