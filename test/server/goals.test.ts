import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { GOAL_FIELDS, goalsOf } from '../support/goals.ts';
import { codesOf } from '../support/graphql-client.ts';
import { postHits } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const day = '2025-03-10';
const at = (time, date = day) => `${date}T${time}:00.000Z`;
const phone =
  'Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.0.0 Mobile Safari/537.36';
const laptop = 'Mozilla/5.0 (X11; Linux x86_64; rv:120.0) Gecko/20100101 Firefox/120.0';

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

describe('settings', () => {
  test('a new goal has the defaults', async () => {
    expect((await goals.create({})).goal).toEqual({
      id: expect.any(String),
      ...{ title: 'New goal', type: 'CLICKS', status: 'INACTIVE', conversionMetric: 'VISITORS' },
      ...{ page: null, selector: null, hook: null, isServerSide: false },
      ...{ createdAt: at('12:00'), startedAt: at('12:00'), endedAt: null },
    });
  });

  test('only a change of status moves the dates', async () => {
    const id = await goals.add({ selector: 'a' });
    async function datesAfter(time, change) {
      setTime(time);
      const { goal } = await goals.update(id, change);
      return [goal.createdAt, goal.startedAt, goal.endedAt].map((it) => it?.slice(11, 16));
    }
    expect(await datesAfter('12:10', { status: 'ACTIVE' })).toEqual(['12:00', '12:00', undefined]);
    expect(await datesAfter('12:20', { status: 'INACTIVE' })).toEqual(['12:00', '12:00', '12:20']);
    expect(await datesAfter('12:30', { title: 'Other' })).toEqual(['12:00', '12:00', '12:20']);
    expect(await datesAfter('12:40', { status: 'ACTIVE' })).toEqual(['12:00', '12:40', undefined]);
  });

  test('an update keeps what is left out, and resets what is null or has no use', async () => {
    const input = { title: 'Buy', selector: '.buy', page: '/caf%C3%A9/' };
    const id = await goals.add({ ...input, conversionMetric: 'SESSIONS' });
    const { goal } = await goals.update(id, { type: 'HOOK', hook: ' a ', conversionMetric: null });
    expect(goal).toMatchObject({
      ...{ title: 'Buy', page: '/café', selector: null, hook: 'a' },
      ...{ conversionMetric: 'VISITORS', isServerSide: true, status: 'ACTIVE' },
    });
    expect((await goals.update(id, { page: '*' })).goal.page).toBeNull();
  });

  test.each([
    [{ status: 'ACTIVE' }, 'selector'],
    [{ type: 'VIEWS', selector: ' ' }, 'selector'],
    [{ selector: 'a[href' }, 'selector'],
    [{ selector: 'a'.repeat(1001) }, 'selector'],
    [{ type: 'VISITS' }, 'page'],
    [{ type: 'VISITS', page: 'https://example.com/a' }, 'page'],
    [{ type: 'VISITS', page: '/a?b=c' }, 'page'],
    [{ type: 'VISITS', page: '/a#top' }, 'page'],
    [{ type: 'VISITS', page: '/a', selector: 'a' }, 'selector'],
    [{ type: 'HOOK' }, 'hook'],
    [{ title: 'a'.repeat(256) }, 'title'],
  ])('bad input %# is refused, and nothing is stored', async (input, field) => {
    expect(await goals.create(input)).toMatchObject({
      goal: null,
      userErrors: [{ field: ['goal', field], message: expect.stringContaining(field) }],
    });
    expect((await read('goals { nodes { id } }')).goals.nodes).toEqual([]);
  });

  test("another site's goal is not there", async () => {
    const other = goalsOf(server, (await server.addSite()).domain);
    const id = await other.add({ selector: 'a' });
    const refused = { goal: null, userErrors: [{ code: 'BAD_USER_INPUT', field: ['id'] }] };
    expect(await goals.update(id, { title: 'Mine' })).toMatchObject(refused);
    expect(await goals.delete(id)).toMatchObject(refused);
    expect(await goals.delete('x')).toMatchObject(refused);
    expect(await read(`goal(id: "${id}") { id }`)).toEqual({ goal: null });
    await expect(conversions(id)).rejects.toThrow('no goal with that id');
  });

  test('the list is filtered, sorted and paged', async () => {
    await goals.add({ title: 'B', selector: 'a' });
    setTime('13:00');
    await goals.create({ title: 'C' });
    setTime('14:00');
    await goals.add({ title: 'A', selector: 'a' });
    const list = async (args) =>
      (await read(`goals(${args}) { nodes { title } pageInfo { endCursor } }`)).goals;
    const titles = async (args) => (await list(args)).nodes.map(({ title }) => title).join('');

    expect(await titles('first: 10')).toBe('BCA');
    expect(await titles('status: ACTIVE')).toBe('BA');
    expect(await titles('orderBy: TITLE, direction: DESC')).toBe('CBA');
    expect(await titles(`createdFrom: "${at('13:00')}"`)).toBe('CA');
    expect(await titles(`createdTo: "${at('13:00')}"`)).toBe('BC');
    expect(await titles(`after: "${(await list('first: 2')).pageInfo.endCursor}"`)).toBe('A');
  });

  test('deleting takes its completions, and no others', async () => {
    const visits = { type: 'VISITS', page: '/' };
    const [kept, gone] = [await goals.add(visits), await goals.add(visits)];
    await server.record(domain, [{}]);
    expect(await conversions(gone)).toBe(1);

    expect((await goals.delete(gone)).goal.id).toBe(gone);
    const where = { goalId: Number(gone) };
    expect(await server.app.database.goalCompletion.count({ where })).toBe(0);
    expect([await conversions(kept), await conversions(await goals.add(visits))]).toEqual([1, 0]);
  });
});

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

describe('reports', () => {
  /** Today: 4 visitors, 5 sessions, 8 pageviews. Ada converts 3 times in 2 sessions, and Bob once. */
  async function shop() {
    const id = await goals.add({ type: 'VISITS', page: '/thanks/*' });
    const rows = [
      ['ada', laptop, at('08:00'), '/?utm_campaign=spring&ref=a'],
      ['ada', laptop, at('08:01'), '/thanks/order?ref=a'],
      ['ada', laptop, at('08:02'), '/thanks/order'],
      ['ada', laptop, at('10:00'), '/thanks/mail'],
      ['bob', phone, at('09:00'), '/'],
      ['bob', phone, at('09:01'), '/thanks/order'],
      ['cy', laptop, at('09:00'), '/?utm_campaign=spring&ref=a'],
      ['di', laptop, at('09:00'), '/?utm_campaign=winter'],
      ...['ada', 'ed', 'flo', 'gus'].map((name) => [name, laptop, at('09:00', '2025-03-09'), '/']),
      ['ed', laptop, at('09:01', '2025-03-09'), '/thanks/mail'],
    ];
    await server.record(
      domain,
      rows.map(([visitor, userAgent, time, path]) => ({ visitor, userAgent, at: time, path })),
    );
    return id;
  }
  const figures = 'conversions conversionRate';

  test("the rate is in the goal's unit, and outlasts a rebuild", async () => {
    const goalId = await shop();
    const totals = async () =>
      (await server.stats(domain, day, `totals { ${figures} }`, { goalId })).totals;
    for (const [conversionMetric, conversionRate] of [
      ['VISITORS', 50],
      ['PAGEVIEWS', 50],
      ['SESSIONS', 60],
    ]) {
      await goals.update(goalId, { conversionMetric });
      expect(await totals()).toEqual({ conversions: 4, conversionRate });
    }

    await goals.update(goalId, { page: '/moved' });
    const { projector, database } = server.app;
    expect(await projector.rebuild(site.id)).toBe(1);
    const pending = () => database.change.count({ where: { siteId: site.id } });
    await expect.poll(pending, { timeout: 60_000 }).toBe(0);
    expect(await totals()).toEqual({ conversions: 4, conversionRate: 60 });
  });

  test('conversions break down by campaign and by parameter', async () => {
    const goalId = await shop();
    async function by(dimension) {
      const selection = `breakdown(by: ${dimension}) { nodes { keys metrics { ${figures} } } }`;
      const { breakdown } = await server.stats(domain, day, selection, { goalId });
      return breakdown.nodes.map(({ keys, metrics }) => [...keys, ...Object.values(metrics)]);
    }
    expect(await by('CAMPAIGN')).toEqual([
      ['spring', 2, 50],
      [null, 2, 100],
    ]);
    expect(await by('PARAMETER')).toEqual([
      [null, 3, 100],
      ['ref=a', 1, 50],
    ]);
    await expect(server.stats(domain, day, 'totals { conversions }')).rejects.toThrow(
      'needs the filter goalId',
    );
  });

  test('a viewer gets the card, with the period before', async () => {
    const id = await shop();
    const viewer = await server.addKey(site, 'VIEWER');
    const pair = '{ current previous }';
    const card = async (args, selection) =>
      (await read(`goal(id: "${id}") { stats${args} { ${selection} } }`, viewer)).goal.stats;

    expect(
      await card(
        '',
        `range { from to } today conversions ${pair} conversionRate ${pair} audience ${pair}
         sessions ${pair} pageviews ${pair} topPage { key count } bestDevice { device conversionRate }`,
      ),
    ).toEqual({
      range: { from: day, to: day },
      today: 4,
      conversions: { current: 4, previous: 1 },
      conversionRate: { current: 50, previous: 25 },
      audience: { current: 4, previous: 4 },
      sessions: { current: 5, previous: 4 },
      pageviews: { current: 8, previous: 5 },
      topPage: { key: '/thanks/order', count: 3 },
      bestDevice: { device: 'mobile', conversionRate: 100 },
    });

    const args = `(range: { from: "2025-03-07", to: "2025-03-09" }, filter: { device: "desktop" })`;
    expect(await card(args, `today series { metrics { ${figures} } }`)).toEqual({
      today: 3,
      series: [
        { metrics: { conversions: 0, conversionRate: null } },
        { metrics: { conversions: 0, conversionRate: null } },
        { metrics: { conversions: 1, conversionRate: 25 } },
      ],
    });
  });

  test('the card of a goal without completions is empty', async () => {
    const id = await goals.add({ selector: 'a' });
    const selection = 'today conversionRate { current } topPage { key } bestDevice { device }';
    expect((await read(`goal(id: "${id}") { stats { ${selection} } }`)).goal.stats).toEqual({
      ...{ today: 0, topPage: null, bestDevice: null },
      conversionRate: { current: null },
    });
  });

  test.each([
    'stats(filter: { campaign: "spring" }) { today }',
    'stats { series { metrics { exitRate } } }',
  ])('the card opens nothing else to a viewer: %s', async (selection) => {
    const id = await shop();
    const query = `{ site(domain: "${domain}") { goal(id: "${id}") { ${selection} } } }`;
    const result = await server.request(query, {}, await server.addKey(site, 'VIEWER'));
    expect([...new Set(codesOf(result))]).toEqual(['FORBIDDEN']);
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
