import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { after, DAY, walk } from '../support/behaviour.ts';
import { eventually, launchBrowser } from '../support/browser.ts';
import { sendOrder } from '../support/commerce.ts';
import {
  chooseFromMenu,
  expectAccessible,
  figure,
  openDashboard,
  rows,
  signInOwner,
  words,
} from '../support/dashboard.ts';
import { startServer, type TestServer } from '../support/server.ts';

const DAYS = 86_400;
const domain = 'shop.example';
let server: TestServer;
let browser: Browser;
let storageState;

beforeAll(async () => {
  [server, browser] = await Promise.all([startServer(), launchBrowser()]);
  storageState = await signInOwner(server.setupLink);

  await server.addSite({ domain });
  const lost = (visitor) => walk(visitor, `/@${-DAYS} /old`, { referrer: 'https://gone.example/' });
  await server.record(domain, [
    ...walk('a', `/ /mug /cart /@${DAYS}`, { referrer: 'https://www.google.com/' }),
    ...walk('b', '/ /mug /cart'),
    ...walk('c', '/ /mug'),
    ...walk('d', '/'),
    ...['e', 'f', 'g', 'h', 'i', 'j'].flatMap(lost),
  ]);
  await sendOrder(server, domain, { visitor: 'a', at: after(50), total: '24.95' });
});
afterAll(() => Promise.all([browser.close(), server.close()]));

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const steps = async (page: Page) =>
  (await page.getByRole('region', { name: 'Steps' }).getByRole('listitem').allInnerTexts()).map(
    words,
  );

async function open(path: string, to = DAY) {
  const page = await openDashboard(browser, server.url, { storageState });
  await page.goto(`/sites/${domain}${path}?from=${DAY}&to=${to}`);
  return page;
}

test('a funnel is built, split, saved and deleted', async () => {
  const page = await open('/behaviour/funnels');
  await press(page, 'New funnel');
  await page.getByLabel('Step 1: path').fill('/mug');
  await page.getByLabel('Step 2: path').fill('/');
  await press(page, 'Step 2: move up');
  await press(page, 'Add a step');
  await page.getByLabel('Step 3: kind').selectOption('Purchase');
  await expectAccessible(page);
  await press(page, 'Show');

  const expected = [
    '1. Page / 4 100%',
    '2. Page /mug 3 75% 25% dropped off (1) · median 10s after step 1',
    '3. Purchase 1 25% 66.7% dropped off (2) · median 40s after step 2',
  ];
  await eventually(() => steps(page)).toEqual(expected);
  await eventually(() => rows(page, 'Split')).toEqual([
    'Direct 3 2 0 0% $0.00',
    'Search 1 1 1 100% $24.95',
  ]);
  await expectAccessible(page);

  await press(page, 'Edit steps');
  await page.getByLabel('Name', { exact: true }).fill('Mugs');
  await press(page, 'Save');
  await page.waitForURL(/funnel=\d+/);
  await page.reload();
  await page.getByRole('button', { name: 'Funnel: Mugs' }).waitFor();
  await eventually(() => steps(page)).toEqual(expected);

  await press(page, 'Delete…');
  await press(page, 'Delete');
  await page.getByText('See where visitors give up').waitFor();
});

test('journeys are drawn, and go on from a clicked page in either direction', async () => {
  const page = await open('/behaviour/journeys');
  const diagram = page.getByRole('group', { name: 'Flow diagram' });
  const labels = async () => words(await diagram.innerText());
  await eventually(labels).toBe('/ 4 /mug 3 Left 1 /cart 2 Left 1 Left 2');
  const [wide, thin] = await diagram
    .locator('path')
    .evaluateAll((paths) => paths.map((path) => Number(path.getAttribute('stroke-width'))));
  expect(wide / thin).toBeCloseTo(3);
  await expectAccessible(page);

  await diagram.getByRole('button', { name: '/cart' }).click();
  await chooseFromMenu(page, /^Direction/, 'Before');
  await eventually(() => rows(page, 'Commonest paths')).toEqual([
    '/mug→/cart 2 100%',
    '/→/mug→/cart 2 100%',
  ]);

  await page.getByLabel('Anchor: path').fill('/mug');
  await press(page, 'Show');
  await eventually(labels).toBe('/mug 3 / 3 Arrived 3');
});

test('cohorts are a heat map of returns or revenue, with a warning when cookieless', async () => {
  const page = await open('/behaviour/retention', '2025-03-11');
  await eventually(() => rows(page, 'Cohorts')).toEqual(['Mar 10 4 100% 25%', 'Mar 11 0']);
  await expectAccessible(page);
  await chooseFromMenu(page, /^Cohorts/, 'By first order');
  await chooseFromMenu(page, /^Show/, 'Cumulative revenue');
  await eventually(() => rows(page, 'Cohorts')).toEqual(['Mar 10 1 $24.95 $24.95', 'Mar 11 0']);
  expect(await page.getByText('cookieless mode').count()).toBe(0);

  const cookieless = await server.addSite({ cookieless: true });
  await page.goto(`/sites/${cookieless.domain}/behaviour/retention`);
  await page.getByText('cookieless mode').waitFor();
});

test('one click on a headline figure says what changed, and another filters by it', async () => {
  const page = await open('');
  const why = (label) => page.getByTitle(`What changed in ${label}`);
  await why('Visitors').click();
  await eventually(async () => (await rows(page, 'Behind the fall'))[0]).toBe(
    'Referrer gone.example 6 → 0 −6 300%',
  );
  expect(await why('Bounce rate').count()).toBe(0);
  await expectAccessible(page);

  await page.getByRole('dialog').getByRole('button', { name: 'gone.example' }).click();
  await eventually(() => figure(page, 'Visitors')).toBe('Visitors 0 down 100% vs. 6');
});
