import { gzipSync } from 'node:zlib';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { eventually, launchBrowser, ordinaryUserAgent } from '../support/browser.ts';
import {
  chooseFromMenu,
  expectAccessible,
  figure,
  openDashboard,
  owner,
  rows,
  signIn,
  signInOwner,
  submitAccount,
} from '../support/dashboard.ts';
import { startServer, type TestServer } from '../support/server.ts';

const OVERVIEW = '/sites/shop.example';
const HOSTILE = '/<img src=x onerror=alert(1)>';
/** Still 10 March in the browser's zone, but 09:00 on the 11th in the site's, Auckland. */
const NOW = '2025-03-10T20:00:00Z';

const hits = [
  { visitor: 'a', at: '2025-03-10T19:10:00Z', path: '/' },
  { visitor: 'a', at: '2025-03-10T19:11:00Z', path: '/boots' },
  { visitor: 'b', at: '2025-03-10T11:30:00Z', path: '/boots' }, // 00:30 on the 11th
  { visitor: 'c', at: '2025-03-10T10:30:00Z', path: HOSTILE }, // 23:30 on the 10th
  { visitor: 'd', at: '2025-02-20T00:00:00Z', path: '/' },
];

let server: TestServer;
let browser: Browser;
let storageState: BrowserContextOptions['storageState'];

beforeAll(async () => {
  [server, browser] = await Promise.all([startServer(), launchBrowser()]);
  storageState = await signInOwner(server.setupLink);

  await server.addSite({ domain: 'shop.example', timezone: 'Pacific/Auckland' });
  await server.addSite({ domain: 'unvisited.example' });
  await server.record(
    'shop.example',
    hits.map((hit) => ({ ...hit, userAgent: ordinaryUserAgent, timeOnPage: 75_000 })),
  );
});
afterAll(() => Promise.all([browser.close(), server.close()]));

async function open(
  path: string,
  options?: BrowserContextOptions,
  prepare?: (page: Page) => unknown,
) {
  const page = await openDashboard(browser, server.url, {
    storageState,
    timezoneId: 'America/Los_Angeles',
    ...options,
  });
  await page.clock.setFixedTime(NOW);
  await prepare?.(page);
  await page.goto(path);
  return page;
}

const search = (page: Page) => new URL(page.url()).search;
const heading = (page: Page, name: string) => page.getByRole('heading', { name }).waitFor();

describe('signing in', () => {
  const signedOut = { storageState: undefined };

  test('returns to the page that was asked for, and signing out closes it again', async () => {
    const page = await open(`${OVERVIEW}?range=today`, signedOut);
    await submitAccount(page, { ...owner, password: 'not the password' });
    await page.getByRole('alert').waitFor();
    await expectAccessible(page);
    await submitAccount(page);
    await eventually(() => figure(page, 'Visitors')).toBe('Visitors 2 up 100% vs. 1');

    await chooseFromMenu(page, /^Account/, 'Sign out');
    await heading(page, 'Sign in');
    // Back ends on the same form, so the router's reset of the focus is the sign that it is done.
    await page.getByLabel('Email').focus();
    await page.goBack();
    await eventually(() => page.locator('input:focus').count()).toBe(0);
    await submitAccount(page);
    await eventually(() => figure(page, 'Visitors')).toBe('Visitors 2 up 100% vs. 1');
  });

  test('never leads on to another origin', async () => {
    const page = await open('/sign-in?next=//elsewhere.localhost/');
    await page.waitForURL(server.url + OVERVIEW);
  });

  test('is asked for when the cookie is lost under an open page', async () => {
    const page = await openDashboard(browser, server.url);
    await signIn(page);
    await page.context().clearCookies();
    await page.getByRole('button', { name: 'Earlier period' }).click();
    await heading(page, 'Sign in');
  });
});

describe('the overview', () => {
  test("takes days from the site's zone, keeps its state in the URL, and follows Back", async () => {
    const page = await open(OVERVIEW);
    await eventually(() => figure(page, 'Pageviews')).toBe('Pageviews 5 vs. 0');

    await chooseFromMenu(page, /^Date range/, 'Today');
    await eventually(() => figure(page, 'Pageviews')).toBe('Pageviews 3 up 200% vs. 1');
    await eventually(() => figure(page, 'Time on page')).toBe('Time on page 1m 15s 0% vs. 1m 15s');
    await eventually(() => rows(page, 'Top pages')).toEqual(['/boots 2 2', '/ 1 1']);

    await page.getByRole('button', { name: /^Pageviews/ }).click();
    await heading(page, 'Pageviews by hour');
    expect(search(page)).toBe('?range=today&metric=pageviews');
    const chart = page.getByRole('slider', { name: 'Pageviews over time' });
    for (let hour = 0; hour < 8; hour++) await chart.press('ArrowRight');
    expect(await chart.getAttribute('aria-valuetext')).toMatch(
      /^Mar 11, 8:00\sAM: 2; Mar 10, 8:00\sAM: 0$/,
    );

    await page.locator('.chart').hover({ position: { x: 1, y: 50 } });
    await eventually(() => page.locator('.tooltip').innerText()).toMatch(/Mar 11, 12:00\sAM\s+1/);

    await page.getByRole('button', { name: 'Earlier period' }).click();
    await eventually(() => search(page)).toBe('?metric=pageviews&from=2025-03-10&to=2025-03-10');

    await page.goBack();
    await page.goBack();
    await heading(page, 'Visitors by hour');
    await page.goBack();
    await eventually(() => figure(page, 'Pageviews')).toBe('Pageviews 5 vs. 0');
    await page.getByRole('button', { name: 'Date range: Last 30 days' }).waitFor();
  });

  test('takes a custom range from the calendar or the keyboard', async () => {
    const page = await open(OVERVIEW);
    await chooseFromMenu(page, /^Date range/, 'Custom range…');
    await page.getByRole('button', { name: 'February 21, 2025' }).click();
    await page.getByRole('button', { name: 'February 19, 2025' }).click();
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Apply' }).click();
    await eventually(() => search(page)).toBe('?from=2025-02-19&to=2025-02-21');
    await eventually(() => rows(page, 'Top pages')).toEqual(['/ 1 1']);

    await page.keyboard.press('Enter');
    await page.getByRole('menuitem', { name: 'Custom range…' }).press('Enter');
    await page.getByLabel('From', { exact: true }).pressSequentially('03012025');
    await page.getByLabel('To', { exact: true }).pressSequentially('03312025');
    await page.keyboard.press('Enter');
    await eventually(() => search(page)).toBe('?from=2025-03-01&to=2025-03-31');
    await page.getByRole('button', { name: 'Earlier period' }).click();
    await eventually(() => search(page)).toBe('?from=2025-02-01&to=2025-02-28');
  });

  test('says so when the range in a link is no range', async () => {
    const page = await open(`${OVERVIEW}?from=2025-02-30&to=2025-03-11`);
    await page.getByText('The date range in this link is not valid').waitFor();
    await eventually(() => figure(page, 'Pageviews')).toBe('Pageviews 5 vs. 0');
  });

  test('shows markup in a page address as text', async () => {
    const page = await open(`${OVERVIEW}?range=yesterday`);
    await eventually(() => rows(page, 'Top pages')).toEqual([`${HOSTILE} 1 1`]);
    expect(await page.locator('main img').count()).toBe(0);
  });

  test("writes numbers and dates in the browser's locale", async () => {
    const page = await open(`${OVERVIEW}?from=2025-03-11&to=2025-03-11`, { locale: 'de-DE' });
    await eventually(() => figure(page, 'Pageviews')).toBe('Pageviews 3 up 200 % vs. 1');
    await page.getByRole('button', { name: 'Date range: 11.03.2025' }).waitFor();
  });

  test('switches to a site without visits, and names a site that does not exist', async () => {
    const page = await open(OVERVIEW);
    await chooseFromMenu(page, /^Switch site/, 'unvisited.example');
    await eventually(() => page.getByText('No visits in this period').count()).toBe(5);
    await page.getByRole('navigation').getByRole('link', { name: 'Live' }).click();
    await page.getByText('Pageviews appear here as they happen').waitFor();
    await page.getByRole('link', { name: 'Get the script tag' }).click();
    await page.getByText('Only this computer can reach 127.0.0.1.').waitFor();

    await page.goto('/sites/missing.example');
    await page.getByText('You have no site called missing.example.').waitFor();
    await page.goto('/no-such-page');
    await page.getByText('There is no page at this address.').waitFor();
  });

  test("shows the server's reason for a refused report, and recovers", async () => {
    const page = await open(`${OVERVIEW}?from=1800-01-01&to=2025-03-11`);
    await page.getByRole('alert').first().waitFor();
    await chooseFromMenu(page, /^Date range/, 'Today');
    await heading(page, 'Visitors by hour');
    await eventually(() => page.getByRole('alert').count()).toBe(0);
  });

  test('labels a demo and tells of lag', async () => {
    const page = await open(OVERVIEW, {}, (page) =>
      // The API cannot be made to give these two answers, so they are patched into real ones.
      page.route('**/graphql', async (route) => {
        const { operationName } = route.request().postDataJSON();
        const json = await (await route.fetch()).json();
        if (operationName === 'Site') Object.assign(json.data.site, { isDemo: true });
        if (operationName === 'Freshness') json.data.site.stats.lag = { pendingHits: 12345 };
        await route.fulfill({ json });
      }),
    );
    await page.getByText('Demo site.').waitFor();
    await page.getByText('not yet in these figures: 12,345').waitFor();
    await eventually(() => page.locator('[aria-busy="true"]').count()).toBe(0);
  });

  test('is accessible in both themes, fits a phone, and remembers the theme', async () => {
    const page = await open(`${OVERVIEW}?range=today`, {
      colorScheme: 'dark',
      viewport: { width: 320, height: 700 },
    });
    const isDark = () =>
      page.evaluate(
        () => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)?.[0]) < 128,
      );
    await heading(page, 'Visitors by hour');
    await eventually(() => page.locator('[aria-busy="true"]').count()).toBe(0);
    expect(await isDark()).toBe(true);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      320,
    );
    await expectAccessible(page);

    await chooseFromMenu(page, 'Theme', 'Light');
    await page.getByRole('button', { name: /^Date range/ }).click();
    await expectAccessible(page);
    await page.reload();
    expect(await isDark()).toBe(false);
  });

  test('loads under 200 KB of gzipped JavaScript, and runs no injected script', async () => {
    const scripts: Promise<Buffer>[] = [];
    const page = await open(OVERVIEW, {}, (page) =>
      page.on(
        'response',
        (response) => response.url().endsWith('.js') && scripts.push(response.body()),
      ),
    );
    await heading(page, 'Visitors by day');
    const bytes = (await Promise.all(scripts)).reduce(
      (sum, body) => sum + gzipSync(body).length,
      0,
    );
    expect(bytes).toBeGreaterThan(0);
    expect(bytes).toBeLessThan(200_000);

    // A page of its own, because the refusal is logged as an error.
    const other = await page.context().newPage();
    await other.goto(OVERVIEW);
    await expect(other.addScriptTag({ content: 'window.ran = true' })).rejects.toThrow(
      /Content Security Policy/,
    );
  });
});
