import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { eventually, launchBrowser, PATIENCE, servePages, type Pages } from '../support/browser.ts';
import { serve, type ServerProcess } from '../support/cli.ts';
import {
  chooseFromMenu,
  expectAccessible,
  figure,
  openDashboard,
  owner,
  rows,
  signInOwner,
  words,
  zoneAtNoon,
} from '../support/dashboard.ts';

const shop: Record<string, string> = {};
let directory: string;
// A process of its own, so that a test can kill it.
let server: ServerProcess;
let browser: Browser;
let pages: Pages;
let storageState;

async function mutate(field, input, variables) {
  const { payload } = await server.graphql(
    `mutation (${input}) { payload: ${field} { userErrors { message } } }`,
    variables,
  );
  expect(payload.userErrors).toEqual([]);
}

beforeAll(async () => {
  directory = await mkdtemp(join(tmpdir(), 'footfall-test-'));
  [server, browser, pages] = await Promise.all([
    serve(directory),
    launchBrowser(),
    servePages(shop),
  ]);
  const setupLink = () => /\S+#token=\S+(?=\n)/.exec(server.output.stdout)?.[0];
  storageState = await signInOwner(await vi.waitUntil(setupLink, PATIENCE));
});
afterAll(async () => {
  await Promise.all([browser.close(), pages.close(), server.kill()]);
  await rm(directory, { recursive: true });
});

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const read = async (page: Page, name: string) => words(await region(page, name).innerText());
const goTo = (page: Page, name: string) =>
  page.getByRole('navigation', { name: 'Site' }).getByRole('link', { name }).click();

const addGoal = (site, goal) =>
  mutate('goalCreate(site: $site, goal: $goal)', '$site: String!, $goal: GoalInput!', {
    site,
    goal: { status: 'ACTIVE', ...goal },
  });

/** A new site, one of its tabs, and a visitor in another browser context. */
async function open(domain: string, tab: string, { goals = [], ...options } = {}) {
  const site = { domain, timezone: zoneAtNoon() };
  await mutate('siteCreate(site: $site)', '$site: SiteInput!', { site });
  for (const goal of goals) await addGoal(domain, goal);
  const tag = `<script defer src="${server.url}/footfall.js?site=${domain}"></script>`;
  shop['/boots'] =
    `${tag}<button id="buy">Buy</button><p id="reviews" style="margin-top: 400vh">Fine`;
  shop['/thanks'] = `${tag}<h1>Thanks</h1>`;

  const page = await openDashboard(browser, server.url, { storageState, ...options });
  await page.goto(`/sites/${domain}/${tab}`);
  await page.getByText('Updating live').waitFor();
  const visitor = await browser.newPage();
  onTestFinished(() => visitor.close());
  const visit = async (path: string) => {
    const recorded = visitor.waitForResponse(/\/collect/);
    await visitor.goto(pages.url(path, domain), { referer: 'http://news.example/' });
    await recorded;
  };
  return { page, visitor, visit };
}

test('each type of goal moves its count in a dashboard that is already open', async () => {
  const site = 'types.localhost';
  const { page, visitor, visit } = await open(site, 'goals', {
    goals: [
      { title: 'Reviews', type: 'VIEWS', selector: '#reviews' },
      { title: 'Thanked', type: 'VISITS', page: '/thanks', conversionMetric: 'PAGEVIEWS' },
    ],
  });

  await press(page, 'New goal');
  await page.getByLabel('Title').fill('Bought');
  await page.getByLabel('CSS selector', { exact: true }).fill('a[');
  await press(page, 'Create goal');
  await page.locator('[name=selector][aria-invalid=true]').waitFor();
  await expectAccessible(page);
  await page.getByLabel('CSS selector', { exact: true }).fill('#buy');
  await press(page, 'Create goal');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  await press(page, 'New goal');
  await page.getByLabel('Title').fill('Paid');
  await page.getByRole('radio', { name: 'Hook' }).check();
  expect(await page.locator('[name=selector]').count()).toBe(0);
  await page.getByLabel('Hook name').fill('order_paid');
  const snippet = await page.getByText(/^curl /).innerText();
  await press(page, 'Create goal');

  const titles = ['Bought', 'Reviews', 'Thanked', 'Paid'];
  const today = () =>
    Promise.all(titles.map(async (title) => /Today (\d+)/.exec(await read(page, title))?.[1]));
  await visit('/boots?utm_campaign=spring');
  await eventually(today).toEqual(['0', '0', '0', '0']);

  await visitor.getByRole('button').click();
  await eventually(today).toEqual(['1', '0', '0', '0']);
  await visitor.locator('#reviews').scrollIntoViewIfNeeded();
  await eventually(today).toEqual(['1', '1', '0', '0']);
  await visit('/thanks');
  await eventually(today).toEqual(['1', '1', '1', '0']);

  const cookies = await visitor.context().cookies();
  const uid = cookies.find(({ name }) => name === 'footfall_uid')?.value;
  const { query, variables } = JSON.parse(/-d '(.*)'$/.exec(snippet)[1].replace('VISITOR', uid));
  expect(await server.graphql(query, variables)).toEqual({ hookFire: { userErrors: [] } });
  await eventually(today).toEqual(['1', '1', '1', '1']);

  await eventually(() => read(page, 'Thanked')).toBe(
    'Thanked /thanks In this period 1 vs. 0 Today 1 Conversion rate 50% of pageviews Top page /thanks Best device Desktop, 50% Show conversions',
  );
  await expectAccessible(page);

  await region(page, 'Thanked').getByRole('button', { name: 'Show conversions' }).click();
  await page.getByRole('button', { name: 'Remove: Goal is Thanked' }).waitFor();
  await eventually(() => rows(page, 'Campaigns')).toEqual(['spring 1 50%']);
  await eventually(() => rows(page, 'Compare')).toEqual([
    'Conversions 1 0',
    'Conversion rate 50% –',
    'Visitors 1 0',
    'New visitors 1 0',
    'Sessions 1 0',
    'Pageviews 2 0',
  ]);
  await goTo(page, 'Dashboard');
  await eventually(() => figure(page, 'Conversions')).toBe('Conversions 1 vs. 0');
  await press(page, 'Remove: Goal is Thanked');
  await page.getByRole('button', { name: /^Conversions/ }).waitFor({ state: 'detached' });
});

test('an admin filters by a goal, pauses it and deletes it', async () => {
  const { page } = await open('edit.localhost', 'goals', {
    goals: [{ title: 'Thanked', type: 'VISITS', page: '/thanks' }],
  });
  await chooseFromMenu(page, /^Filter$/, 'Add a filter…');
  await page.getByLabel('Filter by').selectOption({ label: 'Goal' });
  await page.getByLabel('Value').selectOption({ label: 'Thanked' });
  await press(page, 'Add filter');
  await region(page, 'Conversions').waitFor();

  await chooseFromMenu(page, 'Manage Thanked', 'Edit…');
  await page.getByText(/Counting since/).waitFor();
  await page.getByLabel('Title').fill('Ordered');
  await page.getByRole('switch', { name: 'Active' }).uncheck();
  await press(page, 'Save goal');
  await region(page, 'Ordered').getByText('Inactive').waitFor();
  await page.getByRole('button', { name: 'Remove: Goal is Ordered' }).waitFor();

  const link = page.url();
  await chooseFromMenu(page, 'Manage Ordered', 'Delete…');
  await page.getByText(/completions are deleted too/).waitFor();
  await press(page, 'Delete goal');
  await page.getByRole('heading', { name: 'No goals yet' }).waitFor();
  expect(new URL(page.url()).search).toBe('');
  await page.goto(link);
  await page.getByText('The goal in this link does not exist.').waitFor();
});

test('a viewer gets the cards and nothing to change', async () => {
  const site = 'viewer.localhost';
  const { page, visit } = await open(site, 'goals', {
    goals: [{ title: 'Thanked', type: 'VISITS', page: '/thanks' }],
  });
  await page.goto(`/sites/${site}/settings/members`);
  await press(page, 'Invite someone');
  await page.getByLabel('Email').fill('viewer@example.com');
  await press(page, 'Create link');
  const guest = await openDashboard(browser, server.url);
  await guest.goto(await page.getByText(/\/invitation#token=/).innerText());
  await guest.getByLabel('Password').fill(owner.password);
  await press(guest, 'Accept invitation');
  await goTo(guest, 'Goals');

  await visit('/thanks');
  await eventually(() => read(guest, 'Thanked')).toContain('In this period 1 vs. 0 Today 1');
  expect(await guest.getByRole('button', { name: /New goal|Manage|conversions/ }).count()).toBe(0);
});

// Last, because it ends the sign-in that the others share.
test('the live view follows a visitor, outlasts a restart and leaves with the sign-in', async () => {
  const { page, visit } = await open('live.localhost', 'live', {
    goals: [{ title: 'Thanked', type: 'VISITS', page: '/thanks' }],
    expectedError: /^WebSocket connection to .* failed/,
  });
  const traffic = async () =>
    (await region(page, 'Traffic').getByRole('listitem').allInnerTexts()).map((text) =>
      words(text).replace(/ \d+:.*/, ''),
    );
  await eventually(() => read(page, 'Visitors now')).toBe('Visitors now 0');
  await visit('/boots');
  await eventually(() => read(page, 'Visitors now')).toBe('Visitors now 1');
  await eventually(traffic).toEqual(['/boots Entry']);
  await expectAccessible(page);

  await server.kill('SIGKILL');
  await page.getByText('Disconnected.').waitFor();
  server = await serve(directory, ['--port', new URL(server.url).port]);
  await page.getByText('Updating live').waitFor();
  await visit('/thanks');
  await eventually(traffic).toEqual(['/thanks', '/boots Entry']);
  await eventually(() => read(page, 'Goals')).toBe('Goals Since midnight Thanked 1');

  const other = await page.context().newPage();
  await other.goto('/sites/live.localhost');
  await other.getByRole('link', { name: '1 visitor now' }).waitFor();
  await chooseFromMenu(other, /^Account$/, 'Sign out');
  await page.waitForURL('/sign-in?next=%2Fsites%2Flive.localhost%2Flive');
});
