import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { checkConfig } from '../../server/plugins/check.ts';
import { sendOrder } from '../support/commerce.ts';
import { startServer } from '../support/server.ts';

const crm = {
  key: 'crm',
  label: 'CRM',
  detection: 'CRM_VERSION',
  requires: ['woocommerce-payments'],
  isAdminOnly: true,
};
const plugin = {
  name: 'registry',
  integrations: (registry) => [
    ...registry
      .filter(({ key }) => key !== 'wp-rocket')
      .map((entry) => (entry.key === 'ws-form' ? { ...entry, label: 'Renamed' } : entry)),
    crm,
  ],
};

let server;
beforeAll(async () => {
  server = await startServer({ plugins: checkConfig({ plugins: [plugin] }) });
});
afterAll(() => server.close());

async function connect(settings?) {
  const site = await server.addSite(settings);
  const key = await server.addKey(site, 'INGEST');
  const mutation = `mutation ($site: String!, $report: ConnectorReportInput!) {
    connectorReport(site: $site, report: $report) { userErrors { field } }
  }`;
  return {
    site,
    async report(fields) {
      const report = { version: '1.0.0', active: ['woocommerce'], ...fields };
      return (await server.graphql(mutation, { site: site.domain, report }, key)).connectorReport
        .userErrors;
    },
    read: async (selection) =>
      (await server.graphql(`{ site(domain: "${site.domain}") { ${selection} } }`)).site,
    add: async (id) =>
      (
        await server.graphql(`mutation { result: predefinedGoalAdd(site: "${site.domain}", id: "${id}") {
          goal { id type status page hook selector conversionMetric } userErrors { field }
        } }`)
      ).result,
  };
}

test('a plugin adds, changes and removes entries of the registry', async () => {
  const { integrationRegistry: all } = await server.graphql(
    '{ integrationRegistry { key label detection requires isAdminOnly goals { id } } }',
  );
  const byKey = Object.fromEntries(all.map((entry) => [entry.key, entry]));
  expect(byKey.crm).toEqual({ ...crm, goals: [] });
  expect(byKey['ws-form'].label).toBe('Renamed');
  expect(byKey['wp-rocket']).toBeUndefined();
});

test.for([
  [[crm, crm], /same key/],
  [
    [{ ...crm, goals: [{ id: 'a', title: 'A', type: 'hook' }] }],
    /goals.0: A hook goal takes a hook/,
  ],
])('a faulty registry names its plugin', ([registry, cause]) => {
  const [checked] = checkConfig({ plugins: [{ name: 'faulty', integrations: () => registry }] });
  expect(() => checked.integrations([])).toThrow(cause);
  expect(() => checked.integrations([])).toThrow('Plugin "faulty"');
});

test('an integration is active only with all that it requires', async () => {
  const { report, read } = await connect();
  const activeAfter = async (active) => {
    await report({ active });
    return (await read('connector { integrations { key } }')).connector.integrations.map(
      ({ key }) => key,
    );
  };
  expect(await read('connector { version } predefinedGoals { id }')).toEqual({
    connector: null,
    predefinedGoals: [],
  });
  expect(await activeAfter(['crm', 'woocommerce-payments', 'wpforms'])).toEqual(['wpforms']);
  expect(await activeAfter(['crm', 'woocommerce-payments', 'woocommerce'])).toEqual([
    'woocommerce',
    'woocommerce-payments',
    'crm',
  ]);
});

test('a report with faulty parts keeps the rest', async () => {
  const { report, read } = await connect();
  const goal = { id: 'quote', type: 'HOOK', hook: 'quote_sent' };
  const errors = await report({
    active: ['wpforms', 'nonesuch'],
    custom: [
      { key: 'quotes', label: 'Quotes', goals: [goal] },
      { key: 'broken', label: 'Broken', goals: [{ id: 'x', type: 'CLICKS' }] },
    ],
    checkoutPage: '/*',
    lastError: 'Out of memory',
  });
  expect(errors.map(({ field }) => field.join('.'))).toEqual([
    'report.custom.1.goals.0',
    'report.active',
    'report.checkoutPage',
  ]);
  const { connector, predefinedGoals } = await read(
    'connector { lastError } predefinedGoals { id }',
  );
  expect(connector.lastError).toBe('Out of memory');
  expect(predefinedGoals.map(({ id }) => id)).toEqual([
    'wpforms_process_complete',
    'wpforms_click_submit',
    'quote',
  ]);
  await report({});
  expect((await read('connector { lastError lastErrorAt }')).connector).toEqual({
    lastError: null,
    lastErrorAt: null,
  });
});

test("reported pages join the admin's own, and replace only each other", async () => {
  const { site, report, read } = await connect({
    checkoutPages: ['/pay/*'],
    shopPages: ['/shop/'],
  });
  const pagesAfter = async (fields) => {
    expect(await report(fields)).toEqual([]);
    return Object.values((await read('settings { checkoutPages shopPages }')).settings);
  };
  expect(
    await pagesAfter({ checkoutPage: 'https://a.example/caf%C3%A9/', shopPage: '/shop' }),
  ).toEqual([['/pay/*', '/café'], ['/shop/']]);
  expect(await pagesAfter({ checkoutPage: '/till', shopPage: '/?page_id=7' })).toEqual([
    ['/pay/*', '/till'],
    ['/shop/'],
  ]);
  await server.app.sites.update(site, { checkoutPages: [] });
  expect(await pagesAfter({ checkoutPage: '/till', shopPage: '/all' })).toEqual([
    [],
    ['/shop/', '/all'],
  ]);
  expect(await pagesAfter({ shopPage: '/all', loadsEcommerce: false })).toEqual([[], ['/shop/']]);
});

test("the shop's currency is taken once, by a site that has neither chosen one nor used one", async () => {
  const currenciesAfter = async ({ report, read }, currency) => {
    await report({ currency });
    const site = await read('currency connector { currency }');
    return [site.currency, site.connector.currency];
  };
  const fresh = await connect();
  expect(await currenciesAfter(fresh, 'eur')).toEqual(['EUR', 'EUR']);
  await server.app.sites.update(await server.app.sites.require(fresh.site.domain), {
    currency: 'USD',
  });
  expect(await currenciesAfter(fresh, 'JPY')).toEqual(['USD', 'JPY']);
  expect(await currenciesAfter(await connect({ currency: 'GBP' }), 'EUR')).toEqual(['GBP', 'EUR']);
  expect(await currenciesAfter(await connect(), 'BTC')).toEqual(['USD', 'BTC']);
  const selling = await connect();
  await sendOrder(server, selling.site.domain, {});
  expect(await currenciesAfter(selling, 'EUR')).toEqual(['USD', 'EUR']);
});

test('a predefined goal is added once, counts at once, and shows when its plugin last sent', async () => {
  const { site, report, read, add } = await connect();
  await report({ active: ['woocommerce', 'fluentform', 'wpforms'] });
  const hook = 'fluentform/submission_inserted';
  const { goal } = await add('fluentform_submission_inserted');
  expect(goal).toMatchObject({
    type: 'HOOK',
    status: 'ACTIVE',
    page: null,
    hook,
    conversionMetric: 'VISITORS',
  });
  expect((await add('fluentform_submission_inserted')).goal.id).toBe(goal.id);
  expect((await add('nonesuch')).userErrors).toEqual([{ field: ['id'] }]);

  const [seen, sold] = [60_000, 120_000].map((ago) => new Date(Date.now() - ago).toISOString());
  await server.record(site.domain, [{ at: seen }]);
  await server.app.hookFiring.fire(site, { hook, visitor: 'v' });
  await sendOrder(server, site.domain, { platform: 'WooCommerce', at: sold });
  expect(
    (await read('connector { integrations { key lastSentAt } }')).connector.integrations,
  ).toEqual([
    { key: 'woocommerce', lastSentAt: sold },
    { key: 'wpforms', lastSentAt: null },
    { key: 'fluentform', lastSentAt: seen },
  ]);
});

test('every built-in goal can be added', async () => {
  const { read, add } = await connect();
  const offers = async () =>
    (await read('predefinedGoals(includeInactive: true) { id goal { id } }')).predefinedGoals;
  for (const { id } of await offers()) expect((await add(id)).userErrors, id).toEqual([]);
  expect(new Set((await offers()).map(({ goal }) => goal.id)).size).toBe(28);
});

test('the connector downloads as WordPress expects it', async () => {
  const response = await fetch(`${server.url}/footfall-wordpress.zip`);
  const files = unzipSync(new Uint8Array(await response.arrayBuffer()));
  const main = new URL('../../clients/wordpress/footfall/footfall.php', import.meta.url);
  expect(strFromU8(files['footfall/footfall.php'])).toBe(readFileSync(main, 'utf8'));
  expect(Object.keys(files).filter((name) => !name.startsWith('footfall/'))).toEqual([]);
  expect(Object.keys(files).some((name) => name.startsWith('footfall/src/'))).toBe(true);
});
