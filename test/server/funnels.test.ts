import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { after, DAY, pageSteps, refusalOf, walk } from '../support/behaviour.ts';
import { sendOrder } from '../support/commerce.ts';
import { goalsOf } from '../support/goals.ts';
import { startServer, type TestServer } from '../support/server.ts';

let server: TestServer;
beforeAll(async () => void (server = await startServer()));
afterAll(() => server.close());

async function siteWith(...walks) {
  const { domain } = await server.addSite();
  await server.record(domain, walks.flat());
  return domain;
}

async function reached(domain, steps, more = '', filter?) {
  const selection = `funnel(steps: ${steps} ${more}) { totals { stages { visitors } } }`;
  const { funnel } = await server.stats(domain, DAY, selection, filter);
  return funnel.totals.stages.map(({ visitors }) => visitors);
}

test.each([
  ['other pages may come between', '/a /x /b', '/a /b', [1, 1]],
  ['order matters', '/b /a', '/a /b', [1, 0]],
  ['no step can be skipped', '/a /c', '/a /b /c', [1, 0, 0]],
  ['the window includes its last second', '/a@0 /b@60.9', '/a /b', [1, 1]],
  ['and not the next', '/a@0.9 /b@61', '/a /b', [1, 0]],
  ['the window runs from the first step', '/a@0 /b@50 /c@100', '/a /b /c', [1, 1, 0]],
  ['a later attempt counts', '/a@0 /b@10 /a@70 /b@80 /c@90', '/a /b /c', [1, 1, 1]],
  ['a new attempt does not end the old', '/a /b /a /c', '/a /b /c', [1, 1, 1]],
  ['one second counts as in order', '/b@0.1 /a@0.2', '/a /b', [1, 1]],
  ['one pageview takes one step', '/a', '/a /a', [1, 0]],
  ['also of steps that overlap', '/blog/a', '/blog/* /blog/a', [1, 0]],
  ['a repeat needs a later second', '/a@0 /b@0.1 /a@0.2', '/a /b /a', [1, 1, 0]],
  ['and counts in one', '/a@0 /b@0.1 /a@1', '/a /b /a', [1, 1, 1]],
  ['later steps may follow the range', '/a@43190 /b@43210', '/a /b', [1, 1]],
  ['the first may not precede it', '/a@-43210 /b@-43190', '/a /b', [0, 0]],
  ['eight steps', '/a /a /a /a /a /a /a', '/a /a /a /a /a /a /a /a', [1, 1, 1, 1, 1, 1, 1, 0]],
])('%s', async (_name, route, steps, expected) => {
  const domain = await siteWith(walk('v', route));
  expect(await reached(domain, pageSteps(steps), 'windowSeconds: 60')).toEqual(expected);
});

test('drop-off, times and revenue, over a page, an event, a goal and a purchase', async () => {
  const { domain } = await server.addSite();
  const goal = await goalsOf(server, domain).add({ type: 'VISITS', page: '/pay' });
  const adding = (seconds) => ({ events: [{ id: 'e', name: 'Add', at: after(seconds) }] });
  const fromSearch = { referrer: 'https://www.google.com/' };
  await server.record(domain, [
    ...walk('a', '/p@0 /pay@30', { ...adding(10), ...fromSearch }),
    ...walk('b', '/p@0 /pay@100', adding(20)),
    ...walk('c', '/p@0', adding(60)),
    ...walk('d', '/p@0 /pay@5'),
  ]);
  const orders = [
    ['a', 40, '10.10'],
    ['a', 3000, '0.20'],
    ['a', 3601, '500'],
    ['d', 10, '900'],
  ];
  for (const [visitor, seconds, total] of orders) {
    await sendOrder(server, domain, { id: total, visitor, at: after(seconds), total });
  }
  await sendOrder(server, domain, { visitor: 'b', at: after(110), status: 'CANCELLED' });

  const { funnel } = await server.stats(
    domain,
    DAY,
    `funnel(windowSeconds: 3600, steps: [{ kind: PAGE, value: "/p/" }, { kind: EVENT, value: "Add" },
      { kind: GOAL, value: "${goal}" }, { kind: PURCHASE }]) {
      totals { stages { visitors share dropOff medianTime } conversionRate medianTime revenue { amount } }
      breakdown(by: CHANNEL) { key figures { conversionRate revenue { amount } } }
    }`,
  );
  expect(funnel).toEqual({
    totals: {
      stages: [
        { visitors: 4, share: 100, dropOff: null, medianTime: null },
        { visitors: 3, share: 75, dropOff: 25, medianTime: 20_000 },
        { visitors: 2, share: 50, dropOff: 100 / 3, medianTime: 50_000 },
        { visitors: 1, share: 25, dropOff: 50, medianTime: 10_000 },
      ],
      conversionRate: 25,
      medianTime: 40_000,
      revenue: { amount: '10.30' },
    },
    breakdown: [
      { key: 'direct', figures: { conversionRate: 0, revenue: { amount: '0.00' } } },
      { key: 'search', figures: { conversionRate: 100, revenue: { amount: '10.30' } } },
    ],
  });
});

test('two goals of one pageview are two steps, and one goal is one', async () => {
  const { domain } = await server.addSite();
  const add = (page) => goalsOf(server, domain).add({ type: 'VISITS', page });
  const [a, b] = [await add('/a/*'), await add('/a/b')];
  await server.record(domain, walk('v', '/a/b'));
  const steps = [a, b, a].map((id) => `{ kind: GOAL, value: "${id}" }`);
  expect(await reached(domain, `[${steps}]`)).toEqual([1, 1, 0]);
});

test('the filter picks who enters, and they are followed into later sessions', async () => {
  const domain = await siteWith(
    walk('a', '/a@0 /b@7200', { referrer: 'https://t.co/' }),
    walk('b', '/a /b'),
  );
  expect(await reached(domain, pageSteps('/a /b'), '', { referrer: ['t.co'] })).toEqual([1, 1]);
});

test.each([
  [`steps: ${pageSteps('/a')}`, /^BAD_USER_INPUT steps: .* at least 2/],
  [`steps: ${pageSteps('/ / / / / / / / /')}`, /^LIMIT_EXCEEDED steps: .* at most 8/],
  [`steps: ${pageSteps('/ /')}, windowSeconds: 0`, /^BAD_USER_INPUT windowSeconds/],
  [`steps: ${pageSteps('/ /')}, windowSeconds: 7776001`, /^LIMIT_EXCEEDED windowSeconds/],
  [`steps: ${pageSteps(`/ /${'a'.repeat(2048)}`)}`, /^LIMIT_EXCEEDED steps.1.value/],
  ['steps: [{ kind: PURCHASE }, { kind: EVENT }]', /steps.1.value: Name the event/],
  ['steps: [{ kind: PURCHASE, value: "1" }, { kind: PURCHASE }]', /steps.0.value: .* no value/],
  ['steps: [{ kind: PURCHASE }, { kind: GOAL, value: "999" }]', /steps.1.value: .*goal/],
  [`id: 1, steps: ${pageSteps('/ /')}`, /either id or steps/],
  ['windowSeconds: 1', /either id or steps/],
])('bad arguments are refused by name (%#)', async (args, refusal) => {
  const { domain } = await server.addSite();
  expect(await refusalOf(server, domain, `funnel(${args}) { __typename }`)).toMatch(refusal);
});

test.each([
  ['by: PAGE_URL', /^BAD_USER_INPUT by: PAGE_URL is not/],
  ['by: PRODUCT', /^BAD_USER_INPUT by: PRODUCT is not/],
  ['by: DEVICE, first: 101', /^LIMIT_EXCEEDED first/],
])('a split %s is refused', async (args, refusal) => {
  const { domain } = await server.addSite();
  const selection = `funnel(steps: ${pageSteps('/ /')}) { breakdown(${args}) { key } }`;
  expect(await refusalOf(server, domain, selection)).toMatch(refusal);
});

describe('saved funnels', () => {
  const steps = ['/a', '/b'].map((value) => ({ kind: 'PAGE', value }));
  const payload = '{ funnel { id } userErrors { code field } }';
  const save = async (site, funnel, id?) => {
    const field = id ? `funnelUpdate(id: ${id},` : 'funnelCreate(';
    const { result } = await server.graphql(
      `mutation ($site: String!, $funnel: FunnelInput!) {
        result: ${field} site: $site, funnel: $funnel) ${payload} }`,
      { site, funnel: { name: 'Buy', steps, ...funnel } },
    );
    return result.funnel?.id ?? result.userErrors[0];
  };
  const remove = async (site, id) =>
    (await server.graphql(`mutation { it: funnelDelete(site: "${site}", id: ${id}) ${payload} }`))
      .it;
  const list = async (domain) =>
    (
      await server.graphql(
        `{ site(domain: "${domain}") { funnels { name windowSeconds steps { kind value } } } }`,
      )
    ).site.funnels;

  test('are reported by id, changed and deleted, on their own site only', async () => {
    const [domain, other] = [await siteWith(walk('v', '/a /b')), await siteWith(walk('v', '/'))];
    const id = await save(domain, {});
    const rate = async (more = '') =>
      (await server.stats(domain, DAY, `funnel(id: ${id} ${more}) { totals { conversionRate } }`))
        .funnel.totals.conversionRate;
    expect(await list(domain)).toEqual([{ name: 'Buy', windowSeconds: 86_400, steps }]);
    expect(await rate()).toBe(100);
    expect(await save(domain, { windowSeconds: 5 }, id)).toBe(id);
    expect([await rate(), await rate('windowSeconds: 10')]).toEqual([0, 100]);

    expect(await refusalOf(server, other, `funnel(id: ${id}) { __typename }`)).toMatch(/no such/);
    expect(await save(other, {}, id)).toEqual({ code: 'BAD_USER_INPUT', field: ['id'] });
    expect((await remove(other, id)).funnel).toBeNull();
    expect((await remove(domain, id)).funnel).toEqual({ id });
    expect(await list(domain)).toEqual([]);
  });

  test('are checked, and limited in number', async () => {
    const { domain, id: siteId } = await server.addSite();
    await save(domain, {});
    expect((await save(domain, {})).field).toEqual(['funnel', 'name']);
    const unnamed = await save(domain, { name: 'B', steps: [...steps, { kind: 'PAGE' }] });
    expect(unnamed.field).toEqual(['funnel', 'steps', '2', 'value']);

    const data = Array.from({ length: 98 }, (_, n) => ({
      siteId,
      name: `${n}`,
      steps,
      windowSeconds: 1,
    }));
    await server.app.database.funnel.createMany({ data });
    expect(await save(domain, { name: 'Last' })).toMatch(/^\d+$/);
    expect((await save(domain, { name: 'Too many' })).code).toBe('LIMIT_EXCEEDED');
  });
});
