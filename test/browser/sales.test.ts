import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import {
  eventually,
  launchBrowser,
  ordinaryUserAgent,
  servePages,
  type Pages,
} from '../support/browser.ts';
import { item, sendOrder } from '../support/commerce.ts';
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
import { startServer, type TestServer } from '../support/server.ts';

const SAFARI =
  'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.4 Safari/605.1.15';
const DAY = 86_400_000;

const shop = {};
let server: TestServer;
let browser: Browser;
let pages: Pages;
let storageState;

beforeAll(async () => {
  [server, browser, pages] = await Promise.all([startServer(), launchBrowser(), servePages(shop)]);
  storageState = await signInOwner(server.setupLink);
});
afterAll(() => Promise.all([browser.close(), pages.close(), server.close()]));

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const read = async (page: Page, name: string) => words(await region(page, name).innerText());
const tabs = (page: Page) => page.getByRole('navigation', { name: 'Site' }).getByRole('link');
const stages = async (page: Page) =>
  (await region(page, 'Funnel').getByRole('listitem').allInnerTexts()).map(words);

async function open(path: string) {
  const page = await openDashboard(browser, server.url, { storageState });
  await page.goto(path);
  return page;
}

/** A shop that reports carts from the page, and orders from its server. */
function openShop(domain: string) {
  const tag = `<meta charset="utf-8"><script defer src="${server.url}/footfall.js?site=${domain}"></script>`;
  const items = [item('7', '24.95', { name: 'Mug', variation: '<b>Green</b>', quantity: 2 })];
  const placeOrder = (visitor) =>
    sendOrder(server, domain, { id: '1001', currency: 'EUR', total: '49.90', items, visitor });
  Object.assign(shop, {
    '/': `${tag}<a href="/mug">Mug</a>`,
    '/mug': `${tag}<meta name="footfall:page-type" content="product">
      <button onclick='footfall.cart(${JSON.stringify(items)})'>Add to cart</button>
      <a href="/checkout">Check out</a>`,
    '/checkout': `${tag}<form action="/thanks" onsubmit="this.visitor.value = footfall.visitor()">
      <input type="hidden" name="visitor"><button>Pay</button></form>`,
    '/thanks': async (request, response) => {
      await placeOrder(new URL(request.url, pages.url()).searchParams.get('visitor'));
      response.end('Thank you');
    },
  });
}

/** A new visitor, who takes the first `count` steps towards an order. */
async function goShopping(domain: string, count: number) {
  const visitor = await browser.newPage();
  onTestFinished(() => visitor.close());
  const reporting = (text: string, act: () => Promise<unknown>) => () =>
    Promise.all([
      visitor.waitForResponse((response) => response.request().postData()?.includes(text)),
      act(),
    ]);
  const steps = [
    reporting('spring', () => visitor.goto(pages.url('/?utm_campaign=spring', domain))),
    reporting('/mug', () => visitor.getByText('Mug').click()),
    reporting('"cart"', () => press(visitor, 'Add to cart')),
    reporting('/checkout', () => visitor.getByText('Check out').click()),
    () => Promise.all([visitor.getByText('Thank you').waitFor(), press(visitor, 'Pay')]),
  ];
  for (const step of steps.slice(0, count)) await step();
}

async function openAsViewer(site: string, email: string, grants = {}) {
  const { invitationCreate } = await server.graphql(
    `mutation ($site: String!, $invitation: InvitationInput!) {
      invitationCreate(site: $site, invitation: $invitation) { token }
    }`,
    { site, invitation: { email, role: 'VIEWER', ...grants } },
  );
  const page = await openDashboard(browser, server.url);
  await page.goto(`/invitation#token=${invitationCreate.token}`);
  await page.getByLabel('Password').fill(owner.password);
  await press(page, 'Accept invitation');
  await tabs(page).first().waitFor();
  return page;
}

test('a shopper goes from product to order, and the Sales tab shows it to those who may see it', async () => {
  const { domain } = await server.addSite({
    domain: 'mugs.localhost',
    currency: 'EUR',
    timezone: zoneAtNoon(),
  });
  const page = await open(`/sites/${domain}/sales`);
  await region(page, 'No orders yet')
    .getByRole('link', { name: 'shop and checkout pages' })
    .click();
  await page.getByLabel('Checkout pages').fill('/checkout');
  await press(page, 'Save');
  await page.getByText('Saved.').waitFor();

  openShop(domain);
  for (const steps of [1, 2, 3, 5]) await goShopping(domain, steps);

  await tabs(page).getByText('Sales').click();
  await eventually(() => figure(page, 'Revenue')).toBe('Revenue €49.90 vs. €0');
  await eventually(() => figure(page, 'Sales conversion rate')).toBe('Sales conversion rate 25%');
  await eventually(() => figure(page, 'Average order value')).toBe('Average order value €49.90');
  await eventually(() => figure(page, 'Abandoned carts')).toBe('Abandoned carts 0%');
  const chart = page.getByRole('slider', { name: 'Revenue over time' });
  await chart.press('End');
  expect(await chart.getAttribute('aria-valuetext')).toMatch(/: €49\.90; .*: €0\.00$/);
  await eventually(() => stages(page)).toEqual([
    'Visited 4 25% drop off',
    'Viewed a product 3 33.3% drop off',
    'Added to cart 2 50% drop off',
    'Started checkout 1 0% drop off',
    'Ordered 1',
  ]);
  await eventually(() => read(page, 'Top product')).toBe(
    'Top product Mug (<b>Green</b>) €49.90 2 sold',
  );
  await eventually(() => read(page, 'Top campaign')).toBe('Top campaign spring €49.90 2 sold');
  await eventually(() => rows(page, 'Products')).toEqual(['Mug (<b>Green</b>) €49.90 1 2 2']);
  await eventually(async () => (await rows(page, 'Recent orders')).join()).toMatch(
    /^1001 .* 2 × Mug \(<b>Green<\/b>\) €49\.90 €49\.90$/,
  );
  await eventually(() => read(page, 'Quick wins')).toContain(
    'Quick wins need 7 days of shop data.',
  );
  await expectAccessible(page);

  await press(page, 'Metrics');
  const offered = async () => (await page.getByRole('menuitemcheckbox').allInnerTexts()).map(words);
  await eventually(offered).toContain('Customers');
  expect(await offered()).not.toContain('Bounce rate');
  await page.goto(`/sites/${domain}/statistics?pages.by=product`);
  await eventually(() => rows(page, 'Pages')).toEqual(['Mug (<b>Green</b>) 1 €49.90 €49.90 2']);

  const granted = await openAsViewer(domain, 'granted@example.com', { salesGrant: true });
  await tabs(granted).getByText('Sales').click();
  await eventually(() => rows(granted, 'Products')).toHaveLength(1);
  await eventually(() => read(granted, 'Top product')).toContain('€49.90');
  expect(await region(granted, 'Recent orders').count()).toBe(0);
  expect(await granted.getByRole('alert').count()).toBe(0);

  const viewer = await openAsViewer(domain, 'viewer@example.com');
  expect((await tabs(viewer).allInnerTexts()).join()).not.toMatch(/Sales|Marketplace/);
  await viewer.goto(`/sites/${domain}/sales`);
  await viewer.getByText(`Ask an admin of ${domain} to let you see its sales.`).waitFor();
});

test('an admin evaluates quick wins, hides one, moves its threshold and opens its report', async () => {
  const { domain } = await server.addSite({ checkoutPages: ['/checkout'] });
  // Of 60 visitors at the checkout, the 30 in Chrome order and the 30 in Safari do not.
  const at = new Date(Date.now() - 10 * DAY).toISOString();
  const visitors = Array.from({ length: 60 }, (_, index) => `v${index}`);
  await server.record(
    domain,
    visitors.map((visitor, index) => ({
      visitor,
      at,
      path: '/checkout',
      userAgent: index < 30 ? ordinaryUserAgent : SAFARI,
    })),
  );
  for (const id of visitors.slice(0, 30)) await sendOrder(server, domain, { id, visitor: id, at });

  const title = 'Checkout fails more often in Safari';
  const page = await open(`/sites/${domain}/sales`);
  const finding = page.getByRole('article', { name: title });
  const rule = async () => (await rows(page, 'Rules')).find((row) => row.startsWith(title));
  async function manage(choice: string) {
    await page
      .getByRole('table')
      .getByRole('button', { name: `Manage ${title}` })
      .click();
    await page.getByRole('menuitem', { name: choice }).click();
    await page.getByRole('menu').waitFor({ state: 'detached' });
  }
  async function setThreshold(typed: string) {
    await manage('Edit threshold');
    await page.getByRole('spinbutton').fill(typed);
    await press(page, 'Save threshold');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
  }

  await press(page, 'Evaluate now');
  expect(words(await finding.innerText())).toMatch(
    /^Critical .* Measured 50 points .* Threshold above 5 points Sample: 30 checkout visitors/,
  );
  await expectAccessible(page);

  await chooseFromMenu(page, `Manage ${title}`, 'Dismiss');
  await finding.waitFor({ state: 'detached' });
  await page.getByText('All 16 rules').click();
  await eventually(rule).toContain('Dismissed');
  await manage('Restore');
  await finding.waitFor();
  await manage('Snooze for 30 days');
  await eventually(rule).toContain('Snoozed until');
  await manage('Restore');
  await finding.waitFor();

  await setThreshold('60');
  await eventually(rule).toContain('Fine 50 points above 60 points');
  await setThreshold('');
  await finding.getByRole('link', { name: 'See the report' }).click();
  await page.getByRole('button', { name: 'Remove: Browser is Safari' }).waitFor();
  await eventually(async () => (await stages(page)).slice(3)).toEqual([
    'Started checkout 30 100% drop off',
    'Ordered 0',
  ]);
});
