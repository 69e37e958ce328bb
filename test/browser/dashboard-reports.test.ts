import { readFile } from 'node:fs/promises';
import { parse } from 'csv-parse/sync';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { eventually, launchBrowser } from '../support/browser.ts';
import {
  chooseFromMenu,
  expectAccessible,
  figure,
  openDashboard,
  rows,
  signInAdminAndViewer,
} from '../support/dashboard.ts';
import { chrome } from '../support/hits.ts';
import { startServer, type TestServer } from '../support/server.ts';

const DOMAIN = 'shop.example';
const DAY = 'from=2025-03-10&to=2025-03-10';
const ODD_PAGE = '/<img src=x onerror=alert(1)>!*';
const ODD_CAMPAIGN = '!<b>a\\*';
const FORMULA = '=1+1';

const desktop = { userAgent: chrome(), ip: '8.8.8.8', timeOnPage: 10_000 };
const germanPhone = {
  userAgent:
    'Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.5 Mobile/15E148 Safari/604.1',
  ip: '193.99.144.80',
};
const tagged = (path, campaign) => `${path}?utm_campaign=${encodeURIComponent(campaign)}`;
const hits = [
  { visitor: 'a', at: '2025-03-10T10:00:00Z', path: '/', referrer: 'https://google.com/' },
  { visitor: 'a', at: '2025-03-10T10:01:00Z', path: '/boots' },
  {
    visitor: 'b',
    at: '2025-03-10T11:00:00Z',
    path: tagged('/boots', FORMULA),
    ...germanPhone,
    timeOnPage: 0,
  },
  { visitor: 'c', at: '2025-03-10T12:00:00Z', path: tagged(ODD_PAGE, ODD_CAMPAIGN) },
  // Would pass the filters of the odd row too, if its `*` went unescaped.
  { visitor: 'c', at: '2025-03-10T12:01:00Z', path: `${ODD_PAGE}more` },
  { visitor: 'd', at: '2025-03-09T10:00:00Z', timeOnPage: 0 },
  ...Array.from({ length: 12 }, (_, index) => ({
    visitor: 'e',
    at: `2024-03-10T10:${10 + index}:00Z`,
    path: `/old/${10 + index}`,
  })),
];

let server: TestServer;
let browser: Browser;
let cookies;

beforeAll(async () => {
  [server, browser] = await Promise.all([startServer(), launchBrowser()]);
  await server.addSite({ domain: DOMAIN });
  await server.record(
    DOMAIN,
    hits.map((hit) => ({ ...desktop, ...hit })),
  );
  cookies = await signInAdminAndViewer(server, DOMAIN);
});
afterAll(() => Promise.all([browser.close(), server.close()]));

async function open(role, path = `?${DAY}`, options = {}) {
  const page = await openDashboard(browser, server.url, {
    storageState: cookies[role],
    ...options,
  });
  await page.goto(`/sites/${DOMAIN}${path}`);
  return page;
}

const button = (within, name) => within.getByRole('button', { name, exact: true });
const card = (page: Page, name) => page.getByRole('region', { name, exact: true });
const tab = (page: Page, name) => page.getByRole('link', { name, exact: true }).click();
const pageviews = (page: Page) =>
  eventually(async () => (await figure(page, 'Pageviews')).split(' ')[1]);
const names = (page: Page, title) =>
  eventually(() => page.getByRole('table', { name: title }).locator('tbody bdi').allInnerTexts());

async function exported(page: Page, title) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(card(page, title), 'Export CSV').click(),
  ]);
  return {
    name: download.suggestedFilename(),
    lines: parse(await readFile(await download.path()), { bom: true }),
  };
}

describe.each(['admin', 'viewer'])('as %s', (role) => {
  test('a row filters everything, a chip excludes, Back undoes, and tabs keep it all', async () => {
    const page = await open(role);
    await pageviews(page).toBe('5');
    await eventually(() => card(page, 'Devices').innerText()).toMatch(
      /Desktop\s+80%\s+Mostly Chrome and Linux/,
    );

    await button(page, 'Direct or unknown').click();
    await pageviews(page).toBe('3');
    await button(page, 'Invert: Referrer is Direct or unknown').click();
    await pageviews(page).toBe('2');
    await button(card(page, 'Top pages'), '/boots').click();
    await pageviews(page).toBe('1');

    await tab(page, 'Statistics');
    await eventually(() => rows(page, 'Pages')).toEqual(['/boots 1 1 0% 10s']);
    await button(page, 'Remove: Referrer is not Direct or unknown').click();
    await eventually(() => rows(page, 'Pages')).toEqual(['/boots 2 2 50% 5s']);
    await page.goBack();
    await eventually(() => rows(page, 'Pages')).toEqual(['/boots 1 1 0% 10s']);
    await page.goBack();
    await pageviews(page).toBe('1');
    await page.goBack();
    await pageviews(page).toBe('2');
  });

  test('compares with the previous period, the previous year or any range', async () => {
    const page = await open(role);
    await eventually(() => figure(page, 'Pageviews')).toBe('Pageviews 5 up 400% vs. 1');
    const bounceRate = page.getByRole('button', { name: /^Bounce rate/ });
    expect(await bounceRate.locator('.good').innerText()).toMatch(/down\s+66.7%/);

    await chooseFromMenu(page, /^Compare/, 'Previous year');
    await eventually(() => figure(page, 'Pageviews')).toBe('Pageviews 5 down 58.3% vs. 12');
    expect(
      await page
        .getByRole('button', { name: /^Pageviews/ })
        .locator('.bad')
        .count(),
    ).toBe(1);

    await tab(page, 'Statistics');
    await chooseFromMenu(page, /^Compare/, 'Custom range…');
    await page.getByLabel('From', { exact: true }).fill('2024-03-01');
    await button(page, 'Apply').click();
    await eventually(() => rows(page, 'Compare')).toContain('Pageviews 5 13 down 61.5%');
    expect((await rows(page, 'Compare')).filter((row) => row.startsWith('Conversion'))).toEqual([]);
    await chooseFromMenu(page, /^Charted metric/, 'Sessions');
    await chooseFromMenu(page, /^Interval/, 'Daily');
    await page.getByRole('heading', { name: 'Sessions by day' }).waitFor();
  });

  test('pages, sorts and searches a table, and exports all of its rows', async () => {
    const page = await open(role, '/statistics?from=2024-03-10&to=2024-03-10');
    const pages = card(page, 'Pages');
    const old = (...numbers) => numbers.map((number) => `/old/${number}`);
    await button(pages, 'Next page').click();
    await names(page, 'Pages').toEqual(old(20, 21));
    await button(pages.getByRole('table'), 'Page').click();
    await pages.getByText('1–10 of 12').waitFor();
    await button(pages.getByRole('table'), 'Page').click();
    await names(page, 'Pages').toEqual(old(21, 20, 19, 18, 17, 16, 15, 14, 13, 12));

    await button(pages, 'Metrics').click();
    await page.getByRole('menuitemcheckbox', { name: 'Bounce rate' }).click();
    await page.keyboard.press('Escape');
    await button(pages, 'Bounce rate').waitFor({ state: 'detached' });
    const { name, lines } = await exported(page, 'Pages');
    expect(name).toBe('shop.example_page-url_2024-03-10_2024-03-10.csv');
    expect(lines).toHaveLength(13);
    expect(lines.slice(0, 2)).toEqual([
      ['Page', 'Visitors', 'Pageviews', 'Time on page (ms)'],
      ['/old/21', '1', '1', '10000'],
    ]);

    await pages.getByRole('searchbox').fill('OLD/2');
    await names(page, 'Pages').toEqual(old(21, 20));
    await page.goBack();
    await eventually(() => pages.getByRole('searchbox').inputValue()).toBe('');
  });
});

test('hostile text stays text in rows, chips, filters and exports', async () => {
  const page = await open('admin');
  await button(card(page, 'Top pages'), ODD_PAGE).click();
  await pageviews(page).toBe('1');
  await button(page, `Remove: Page is ${ODD_PAGE}`).click();

  await tab(page, 'Sources');
  await names(page, 'Campaigns').toEqual([ODD_CAMPAIGN, FORMULA, '(not set)']);
  expect((await exported(page, 'Campaigns')).lines.map(([name]) => name)).toEqual([
    'Campaign',
    ODD_CAMPAIGN,
    `'${FORMULA}`,
    '',
  ]);
  await button(page, ODD_CAMPAIGN).click();
  await names(page, 'Campaigns').toEqual([ODD_CAMPAIGN]);
  await button(page, `Remove: Campaign is ${ODD_CAMPAIGN}`).waitFor();
  expect(await page.locator('main img, main b').count()).toBe(0);
});

test('the map filters by country, and a table splits in two and shows its SQL', async () => {
  const page = await open('admin', `/sources?${DAY}`);
  await button(page, 'Germany: 1').click();
  await eventually(() => rows(page, 'Traffic')).toHaveLength(1);
  await button(page, 'Invert: Country is Germany').click();

  const traffic = card(page, 'Traffic');
  await button(traffic, 'Referrer').click();
  await traffic.getByRole('button', { name: /^Second dimension/ }).click();
  await page.getByRole('menuitemradio', { name: 'Browser', exact: true }).click();
  await names(page, 'Traffic').toEqual(['google.com', 'Chrome', 'Direct or unknown', 'Chrome']);
  await button(traffic, 'Show SQL').click();
  await eventually(() => traffic.locator('code').innerText()).toMatch(/SELECT[^]*'DE'/);
  await expectAccessible(page);

  await page.setViewportSize({ width: 320, height: 700 });
  await eventually(() =>
    page.evaluate(() => document.documentElement.scrollWidth),
  ).toBeLessThanOrEqual(320);
});

test('the editor takes a country by its name', async () => {
  const page = await open('admin');
  await chooseFromMenu(page, /^Filter$/, 'Add a filter…');
  await page.getByLabel('Filter by').selectOption({ label: 'Country' });
  await page.getByLabel('Value').fill('germ');
  await button(page, 'Add filter').click();
  await button(page, 'Remove: Country is Germany').waitFor();
  expect(new URL(page.url()).searchParams.getAll('filter')).toEqual(['countryCode:DE']);
});

test('the editor adds every kind of filter, and a segment brings them back', async () => {
  const page = await open('admin');
  async function add(filter, condition, finish) {
    await chooseFromMenu(page, /^Filter$/, 'Add a filter…');
    await page.getByLabel('Filter by').selectOption({ label: filter });
    await page.getByLabel('Condition').selectOption({ label: condition });
    await finish(page.getByRole('dialog'));
    await page.getByRole('dialog').waitFor({ state: 'detached' });
  }
  const submit = (dialog) => button(dialog, 'Add filter').click();

  await add('Referrer', 'is', (dialog) => button(dialog, 'google.com').click());
  await pageviews(page).toBe('2');
  await add('Referrer', 'is', (dialog) => button(dialog, 'Direct or unknown').click());
  await pageviews(page).toBe('5');
  await add('Time per session', 'is', async (dialog) => {
    await submit(dialog);
    await dialog.getByRole('alert').waitFor();
    await expectAccessible(page);
    await dialog.getByLabel('At least').fill('15');
    await submit(dialog);
  });
  await pageviews(page).toBe('4');
  await add('Entries or exits', 'is not', submit);
  await pageviews(page).toBe('2');
  await add('Page', 'does not start with', async (dialog) => {
    await dialog.getByLabel('Value').fill('/bo');
    await submit(dialog);
  });
  await pageviews(page).toBe('1');

  await chooseFromMenu(page, /^Filter$/, 'Save as a segment…');
  await page.getByLabel('Name').fill('Readers');
  await button(page, 'Save').click();
  await button(page, 'Clear all').click();
  await add('Bounces', 'leave these out', submit);
  await pageviews(page).toBe('4');
  await chooseFromMenu(page, /^Filter$/, 'Readers');
  await pageviews(page).toBe('1');

  await button(page, 'Filter').click();
  await page.getByRole('menuitem', { name: 'Edit Readers' }).click();
  await button(page, 'Delete…').click();
  await button(page, 'Delete').click();
  await button(page, 'Filter').click();
  await page.getByText('No saved segments').waitFor();
});

test('a viewer is offered only what they may use, and told what a link asks in vain', async () => {
  const page = await open(
    'viewer',
    `/sources?${DAY}&filter=countryCode:DE&filter=nope:1&traffic.by=channel&traffic.metrics=exitRate`,
  );
  await names(page, 'Traffic').toEqual(['Direct or unknown', 'google.com']);
  for (const subject of ['filter “Country”', 'dimension “Channel”', 'metric “Exit rate”']) {
    await page.getByText(`${subject}, which your role may not use`).waitFor();
  }
  await page.getByText('“nope”, which does not exist').waitFor();
  expect(await page.getByRole('navigation').getByRole('link').allInnerTexts()).toEqual([
    'Dashboard',
    'Statistics',
    'Sources',
    'Goals',
    'Live',
  ]);
  expect(await page.getByRole('heading', { level: 2 }).allInnerTexts()).toEqual(['Traffic']);
  expect(await button(page, 'Show SQL').count()).toBe(0);

  await chooseFromMenu(page, /^Filter$/, 'Add a filter…');
  await eventually(() => page.getByLabel('Filter by').locator('option').allTextContents()).toEqual([
    'Page',
    'Page ID',
    'Page type',
    'Referrer',
    'Device',
    'Browser',
    'Operating system',
  ]);
});
