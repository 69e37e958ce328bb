import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { everywhere } from '../../server/columns/cluster.ts';
import { raw } from '../../server/columns/sql.ts';
import { sql } from '../../server/index.ts';
import { item, sendCart, sendOrder } from '../support/commerce.ts';
import { codesOf } from '../support/graphql-client.ts';
import { chrome } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const [eve, day] = ['2025-03-11', '2025-03-12'];
const at = (time, date = day) => `${date}T${time}:00Z`;
const phone = chrome()
  .replace('X11; Linux x86_64', 'Linux; Android 10; K')
  .replace('Safari', 'Mobile Safari');

const plugin = {
  name: 'shop',
  metrics: [
    {
      key: 'mobileRevenuePerSession',
      label: 'Mobile revenue per session',
      description: 'Over all sessions.',
      unit: 'money',
      sql: (hits, _site, orders) =>
        sql`${orders.revenue(sql`device = 'mobile'`)} / nullIf(${hits.sessions()}, 0)`,
    },
  ],
  reportCondition: ({ role }) => (role === 'VIEWER' ? sql`startsWith(path, '/shop')` : undefined),
};

let server;
beforeAll(async () => {
  server = await startServer({ clock: { now: () => Date.parse(at('18:00')) }, plugins: [plugin] });
});
afterAll(() => server.close());

const totals = async (domain, metrics) =>
  (await server.stats(domain, day, `totals { ${metrics} }`)).totals;

async function revenueBy(domain, dimension) {
  const selection = `breakdown(by: ${dimension}) { nodes { keys metrics { sales revenue { amount } } } }`;
  const { nodes } = (await server.stats(domain, day, selection)).breakdown;
  return nodes.map(({ keys, metrics }) => [...keys, metrics.sales, metrics.revenue.amount]);
}

describe('attribution', () => {
  test('an order counts once for a page that was seen three times', async () => {
    const { domain } = await server.addSite();
    await server.record(
      domain,
      ['10:00', '10:01', '10:02'].map((time) => ({ at: at(time), path: '/p' })),
    );
    await sendOrder(server, domain, { visitor: 'v', at: at('10:03'), total: '40.00' });
    expect(await revenueBy(domain, 'PAGE_URL')).toEqual([['/p', 1, '40.00']]);
    expect(await totals(domain, 'pageValue { amount }')).toEqual({
      pageValue: { amount: '40.00' },
    });
  });

  test("the way back from PayPal and the shop's report leave one session, the newsletter's", async () => {
    const { domain } = await server.addSite();
    await server.record(domain, [
      { at: at('10:00'), path: '/?utm_source=newsletter' },
      { at: at('10:02'), path: '/checkout' },
      { at: at('10:09'), path: '/thanks', referrer: 'https://www.paypal.com/' },
    ]);
    await sendOrder(server, domain, { visitor: 'v', at: at('10:10') });
    expect(await revenueBy(domain, 'SOURCE')).toEqual([['newsletter', 1, '50.00']]);
    expect(await totals(domain, 'sessions pageviews salesConversionRate')).toEqual({
      sessions: 1,
      pageviews: 3,
      salesConversionRate: 100,
    });
  });

  test.each([
    ['12:30', 'news'],
    ['12:31', null],
  ])('an order at 12:00 has its customer when the first hit is at %s', async (time, source) => {
    const { domain } = await server.addSite();
    await sendOrder(server, domain, { visitor: 'v', at: at('12:00') });
    expect(await totals(domain, 'customers')).toEqual({ customers: 0 });
    await server.record(domain, [{ at: at(time), path: '/?utm_source=news' }]);
    expect(await totals(domain, 'customers salesConversionRate')).toEqual({
      customers: 1,
      salesConversionRate: 100,
    });
    expect(await revenueBy(domain, 'SOURCE')).toContainEqual([source, 1, '50.00']);
  });

  test('hits that come after the order claim it, and a later session does not', async () => {
    const { domain } = await server.addSite();
    await sendOrder(server, domain, { visitor: 'v', at: at('12:00') });
    expect(await revenueBy(domain, 'SOURCE')).toEqual([[null, 1, '50.00']]);
    for (const [time, source, credited] of [
      ['08:00', 'early', 'early'],
      ['11:50', 'latest', 'latest'],
      ['11:30', 'sooner', 'sooner'],
      ['15:00', 'afterwards', 'sooner'],
    ]) {
      await server.record(domain, [{ at: at(time), path: `/?utm_source=${source}` }]);
      const rows = await revenueBy(domain, 'SOURCE');
      expect(rows.filter(([, sales]) => sales > 0)).toEqual([[credited, 1, '50.00']]);
    }
  });
});

describe('a small shop', () => {
  let site;
  const ask = async (field, selection, { args = '', token = undefined } = {}) =>
    (
      await server.graphql(
        `{ site(domain: "${site.domain}") {
          ${field}(range: { from: "${day}", to: "${day}" } ${args}) { ${selection} }
        } }`,
        {},
        token,
      )
    ).site[field];

  beforeAll(async () => {
    site = await server.addSite({ shopPages: ['/shop/*'], checkoutPages: ['/pay/'] });
    const { domain } = site;
    const ann = { visitor: 'ann', userAgent: phone, ip: '133.11.0.1' };
    const bob = { visitor: 'bob', userAgent: chrome(), ip: '200.160.0.1' };
    await server.record(domain, [
      { ...bob, at: at('09:00', eve), path: '/?utm_campaign=winter' },
      { ...ann, at: at('10:00'), path: '/shop/mugs?utm_campaign=spring' },
      { ...ann, at: at('10:01'), path: '/shop/pots' },
      { ...ann, at: at('10:02'), path: '/pay' },
      { ...bob, at: at('11:00'), path: '/mug', pageType: 'product' },
      { ...bob, at: at('11:02'), path: '/till', pageType: 'checkout' },
      { visitor: 'cy', at: at('12:00'), path: '/song', pageType: 'download' },
      { visitor: 'di', at: at('13:00'), path: '/payroll' },
    ]);
    const mug = item('1', '10', { name: 'Mug', quantity: 2 });
    const pot = item('2', '20', { name: '=Pot' });
    for (const [visitor, time] of [
      ['ann', '10:01'],
      ['bob', '11:01'],
      ['cy', '12:01'],
    ]) {
      await sendCart(server, domain, { visitor, at: at(time), items: [mug] });
    }
    for (const order of [
      { id: '0', visitor: 'bob', at: at('09:05', eve), total: '20', items: [pot] },
      { id: '1', visitor: 'ann', at: at('10:03'), total: '30', items: [mug, pot] },
      { id: '2', visitor: 'bob', at: at('11:03'), total: '10', items: [{ ...mug, name: 'Cup' }] },
      { id: '3', at: at('14:00'), total: '60' },
    ]) {
      await sendOrder(server, domain, order);
    }
  });

  const FIGURES = `conversionRate { current previous rateChange } abandonedCarts { current rateChange }
    averageOrderValue { current { amount } } revenue { current { amount } previous { amount } rateChange }`;

  test('has four figures, against the day before', async () => {
    expect(await ask('sales', FIGURES)).toEqual({
      conversionRate: { current: 50, previous: 100, rateChange: -50 },
      abandonedCarts: { current: 100 / 3, rateChange: null },
      averageOrderValue: { current: { amount: '33.33' } },
      revenue: { current: { amount: '100.00' }, previous: { amount: '20.00' }, rateChange: 400 },
    });
  });

  test('has no change in revenue where a period has no sale', async () => {
    const args = 'filter: { campaign: "winter" }';
    expect((await ask('sales', FIGURES, { args })).revenue).toEqual({
      current: { amount: '0.00' },
      previous: { amount: '20.00' },
      rateChange: null,
    });
  });

  test('has a series with empty hours', async () => {
    const { series } = await ask('sales', 'series { metrics { revenue { amount } } }');
    expect(series.slice(9, 15).map(({ metrics }) => metrics.revenue.amount)).toEqual([
      '0.00',
      '30.00',
      '10.00',
      '0.00',
      '0.00',
      '60.00',
    ]);
  });

  test('has a funnel that knows pages by type and by setting', async () => {
    const stages = async (args?) =>
      (await ask('salesFunnel', 'visitors dropOff', { args })).map(Object.values);
    expect(await stages()).toEqual([
      [4, null],
      [3, 25],
      [3, 0],
      [2, 100 / 3],
      [2, 0],
    ]);
    expect((await stages('filter: { device: "mobile" }')).map(([count]) => count)).toEqual([
      1, 1, 1, 1, 1,
    ]);
  });

  test('compares each stage with the day before', async () => {
    const stages = await ask('salesFunnel', 'change { current previous rateChange }');
    expect(stages.map(({ change }) => Object.values(change))).toEqual([
      [4, 1, 300],
      [3, 0, null],
      [3, 0, null],
      [2, 0, null],
      [2, 1, 100],
    ]);
  });

  test('has top performers, of which the unknown is none and a renamed product is one', async () => {
    const one = '{ name unitsSold revenue { amount } }';
    const both = `{ current ${one} previous ${one} revenueChange { rateChange } }`;
    const top = (current, previous, rateChange) => ({
      current,
      previous,
      revenueChange: { rateChange },
    });
    const sold = (name, unitsSold, amount) => ({ name, unitsSold, revenue: { amount } });
    expect(
      await ask(
        'sales',
        `topProduct ${both} topCampaign ${both} topCountry ${both} topDevice ${both}`,
      ),
    ).toEqual({
      topProduct: top(sold('Mug', 4, '25.00'), sold('=Pot', 1, '20.00'), 25),
      topCampaign: top(sold('spring', 3, '30.00'), sold('winter', 1, '20.00'), 50),
      topCountry: top(sold('JP', 3, '30.00'), sold('BR', 1, '20.00'), 50),
      topDevice: top(sold('mobile', 3, '30.00'), sold('desktop', 1, '20.00'), 50),
    });
  });

  test("exports money with its currency's decimals, and names as text", async () => {
    const { csv } = await ask('stats', 'csv(by: PRODUCT, metrics: [SALES, REVENUE])');
    expect(csv.split('\r\n')).toEqual([
      '\uFEFFProduct,Sales,Revenue (USD)',
      ',1,60.00',
      "'=Pot,1,15.00",
      'Mug,1,15.00',
      'Cup,1,10.00',
      '',
    ]);
  });

  test('refuses a metric of traffic by product', async () => {
    const result = await server.request(`{ site(domain: "${site.domain}") {
      stats(range: { from: "${day}", to: "${day}" }) { csv(by: PRODUCT, metrics: VISITORS) }
    } }`);
    expect(codesOf(result)).toEqual(['BAD_USER_INPUT']);
    expect(result.errors[0].message).toContain('visitors makes no sense by PRODUCT');
  });

  test("gives a plugin's metric its orders", async () => {
    const metric = 'mobileRevenuePerSession { amount currency }';
    const { totals, breakdown } = await ask(
      'stats',
      `totals { ${metric} } breakdown(by: PAGE_URL, search: "mugs") { nodes { metrics { ${metric} } } }`,
    );
    expect(totals.mobileRevenuePerSession).toEqual({ amount: '7.50', currency: 'USD' });
    expect(breakdown.nodes[0].metrics.mobileRevenuePerSession.amount).toBe('30.00');
  });

  test("holds orders and carts to a plugin's condition, and counts each once", async () => {
    const token = await server.addKey(site, 'VIEWER', { salesGrant: true });
    expect(await ask('stats', 'totals { sales carts revenue { amount } }', { token })).toEqual({
      totals: { sales: 1, carts: 1, revenue: { amount: '30.00' } },
    });
    expect(await ask('sales', 'topProduct { current { revenue { amount } } }', { token })).toEqual({
      topProduct: { current: { revenue: { amount: '15.00' } } },
    });
  });

  test('has the same figures once its rows are rebuilt', async () => {
    const everything = async () => [
      await ask('sales', FIGURES),
      await ask('salesFunnel', 'visitors'),
      await revenueBy(site.domain, '[PAGE_URL, PRODUCT]'),
    ];
    const before = await everything();
    const { columns, projector } = server.app;
    for (const table of ['orders', 'cart_updates']) {
      await columns.execute(raw(`TRUNCATE TABLE ${everywhere(columns, table)}`));
    }
    expect(await everything()).not.toEqual(before);
    await projector.rebuild(site.id);
    expect(await everything()).toEqual(before);
  });
});
