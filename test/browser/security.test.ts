// Stores one hostile text in every field that takes free text, and looks wherever it comes out.
import { parse } from 'csv-parse/sync';
import { readdirSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../server/shared/package-path.ts';
import { eventually, launchBrowser, servePages } from '../support/browser.ts';
import { openDashboard, owner, signInOwner } from '../support/dashboard.ts';
import { chrome, postHits } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const DOMAIN = 'shop.example';
/** A formula, the end of a string in SQL, CSV and HTML, an element, and a bound parameter's name. */
const HOSTILE = `=1+1'"><u data-hostile>,{p0:String}`;
const ENCODED = encodeURIComponent(HOSTILE);
const now = Date.now();
const day = new Date(now).toISOString().slice(0, 10);

let server, browser, outside, storageState;
const paths = { dashboard: `/sites/${DOMAIN}`, GraphiQL: '/graphql' };
const outsidePages = {};

async function mutate(name, args, selection = '') {
  const literal = JSON.stringify(args)
    .replace(/"(\w+)":/g, '$1:')
    .replace(/"#(\w+)"/g, '$1');
  const query = `mutation { ${name}(site: "${DOMAIN}", ${literal.slice(1, -1)}) {
    ${selection} userErrors { message }
  } }`;
  const payload = (await server.graphql(query))[name];
  expect([name, payload.userErrors]).toEqual([name, []]);
  return payload;
}

/** A value that starts with # is an enum's. */
async function storeHostileText() {
  const utm = ['source', 'medium', 'campaign', 'term', 'content'].map(
    (it) => `utm_${it}=${ENCODED}`,
  );
  const hit = {
    site: DOMAIN,
    id: HOSTILE,
    visitor: HOSTILE,
    url: `https://${DOMAIN}/${ENCODED}?${utm.join('&')}#${ENCODED}`,
    pageId: HOSTILE,
    pageType: HOSTILE,
    events: [{ id: HOSTILE, name: HOSTILE, properties: { [HOSTILE]: HOSTILE } }],
  };
  const place = { 'cf-ipcountry': 'DE', 'cf-region': HOSTILE, 'cf-ipcity': HOSTILE };
  expect((await postHits(server.url, hit, place)).body).toEqual({ accepted: 1, errors: [] });

  const items = [{ productId: HOSTILE, name: HOSTILE, quantity: 1, price: '5' }];
  const filter = { pageId: [HOSTILE] };
  const sale = { id: HOSTILE, platform: HOSTILE, currency: 'USD', total: '5' };
  const product = { sku: HOSTILE, asin: HOSTILE, title: HOSTILE, units: 1, revenue: '5' };
  await mutate('cartUpdate', { cart: { visitor: HOSTILE, items } });
  await mutate('orderRecord', { order: { ...sale, visitor: HOSTILE, items } });
  await mutate('goalCreate', {
    goal: { title: HOSTILE, type: '#VISITS', page: `/${HOSTILE}`, status: '#ACTIVE' },
  });
  await mutate('keyCreate', { key: { name: HOSTILE, role: '#VIEWER' } });
  await mutate('segmentCreate', { segment: { name: HOSTILE, filter, isShared: true } });
  await mutate('siteUpdate', { settings: { excludedPaths: [`/not/${HOSTILE}`] } });
  await mutate('connectorReport', {
    report: { version: HOSTILE, lastError: HOSTILE, custom: [{ key: 'odd', label: HOSTILE }] },
  });
  await mutate('marketplaceFactsRecord', {
    marketplace: '#US',
    facts: [{ date: day, ...product, fees: [{ label: HOSTILE, amount: '-1' }] }],
  });

  const link = { name: HOSTILE, tabs: ['#DASHBOARD'], filter };
  const { token } = await mutate('shareLinkCreate', { link }, 'token');
  paths['shared dashboard'] = `/share#token=${token}`;

  const schedule = { frequency: '#DAILY', blocks: ['#PAGES'], recipients: ['a@example.com'] };
  const made = await mutate(
    'emailReportCreate',
    { report: { name: HOSTILE, ...schedule } },
    'report { id }',
  );
  paths['mail preview'] = `/email/preview?report=${made.report.id}`;
  const recipient = await server.app.database.emailRecipient.findFirstOrThrow();
  paths.unsubscribe = `/email/unsubscribe?token=${recipient.token}`;
}

beforeAll(async () => {
  [server, browser, outside] = await Promise.all([
    startServer({ env: { FOOTFALL_GEO_HEADERS: 'true' }, clock: { now: () => now } }),
    launchBrowser({ userAgent: chrome() }),
    servePages(outsidePages),
  ]);
  await server.addSite({ domain: DOMAIN });
  await storeHostileText();

  storageState = await signInOwner(server.setupLink, { ...owner, name: HOSTILE });
});
afterAll(async () => {
  await Promise.all([browser.close(), outside.close()]);
  await server.close();
});

describe('the content security policy', () => {
  const pages = ['dashboard', 'shared dashboard', 'GraphiQL', 'mail preview', 'unsubscribe'];

  async function newPage() {
    const context = await browser.newContext({ storageState });
    onTestFinished(() => context.close());
    return context.newPage();
  }

  test.for(pages)('of the %s runs no injected code, and reaches no other origin', async (name) => {
    const reached = [];
    outsidePages['/lure'] = (request, response) => response.end(void reached.push(request.url));
    const page = await newPage();
    expect((await page.goto(server.url + paths[name])).status()).toBe(200);

    await page.evaluate(
      (lure) => {
        window.blocked = new Set();
        addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI }) =>
          window.blocked.add(
            `${effectiveDirective} ${blockedURI === 'inline' ? 'inline' : 'outside'}`,
          ),
        );
        const injected = `<script>window.ran = true</script><script src="${lure}"></script>
        <img src="${lure}" onerror="window.ran = true"><link rel="stylesheet" href="${lure}">
        <iframe src="${lure}"></iframe><base href="${lure}"><form id="lure" action="${lure}"></form>`;
        document.body.append(document.createRange().createContextualFragment(injected));
        fetch(lure).catch(() => undefined);
        document.querySelector('#lure').submit();
      },
      outside.url('/lure', '127.0.0.1'),
    );

    await eventually(() => page.evaluate(() => [...window.blocked].sort())).toEqual([
      'base-uri outside',
      'connect-src outside',
      'form-action outside',
      'frame-src outside',
      'img-src outside',
      'script-src-attr inline',
      'script-src-elem inline',
      'script-src-elem outside',
      'style-src-elem outside',
    ]);
    expect([await page.evaluate('window.ran'), reached]).toEqual([undefined, []]);
  });

  test('lets another site frame the shared dashboard only', async () => {
    outsidePages['/'] = pages
      .map((name) => `<iframe name="${name}" src="${server.url}${paths[name]}"></iframe>`)
      .join('');
    const page = await newPage();
    await page.goto(outside.url('/', '127.0.0.1'));
    const shown = pages.filter((name) => page.frame(name).url().startsWith(server.url));
    expect(shown).toEqual(['shared dashboard']);
  });
});

describe('hostile text', () => {
  test('stays text on every screen', async () => {
    const screens = readdirSync(packagePath('web/src/routes/(signed-in)'), { recursive: true })
      .filter((file) => file.endsWith('+page.svelte'))
      .map(
        (file) => `/${file}`.replace('[domain]', DOMAIN).replace(/\/\+page\.svelte$/, '') || '/',
      );
    const others = [paths['shared dashboard'], paths['mail preview'], paths.unsubscribe];
    const page = await openDashboard(browser, server.url, { storageState });

    const settings = ['keys', 'share-links', 'email-reports', 'integrations'];
    const ofSite = ['', '/goals', '/live', '/sales', ...settings.map((it) => `/settings/${it}`)];
    const showing = [...ofSite.map((path) => `/sites/${DOMAIN}${path}`), ...others];

    for (const path of new Set([...screens, ...showing])) {
      const range = screens.includes(path) ? `?from=${day}&to=${day}` : '';
      await page.goto(path + range, { waitUntil: 'networkidle' });
      const shown = page.locator('main, table').getByText(HOSTILE).first();
      if (showing.includes(path)) await shown.waitFor({ state: 'attached' });
      expect([path, await page.locator('[data-hostile]').count()]).toEqual([path, 0]);
    }
  });

  test('comes back from every dimension, filter, search and export as it went in', async () => {
    const { site } = await server.graphql(`{ site(domain: "${DOMAIN}") {
      catalogue { dimensions { key dimension } filters { key kind } }
    } }`);
    const { dimensions, filters } = site.catalogue;
    const search = JSON.stringify(HOSTILE);
    const holding = [];

    for (const { key, dimension } of dimensions.filter(({ key }) => key !== 'period')) {
      const table = `breakdown(by: [${dimension}], search: ${search}) { nodes { keys } }`;
      const [row] = (await server.stats(DOMAIN, day, table)).breakdown.nodes;
      if (!row) continue;
      holding.push(key);
      const [value] = row.keys;
      expect(value).toContain(HOSTILE);

      const metric = key.startsWith('product') ? 'UNITS_SOLD' : 'VISITORS';
      const isFilter = filters.some((filter) => filter.key === key && filter.kind === 'MATCH');
      const { csv } = await server.stats(
        DOMAIN,
        day,
        `csv(by: [${dimension}], metrics: [${metric}])`,
        isFilter ? { [key]: [value] } : undefined,
      );
      const cell = value.startsWith('=') ? `'${value}` : value;
      expect(parse(csv, { bom: true }).slice(1)).toContainEqual([cell, '1']);
    }
    expect(holding).toEqual(expect.arrayContaining(['pageUrl', 'campaign', 'city', 'product']));
  });
});
