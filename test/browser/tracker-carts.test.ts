import { expect, test } from 'vitest';
import { eventually } from '../support/browser.ts';
import { sendOrder } from '../support/commerce.ts';
import { sent, useTrackedSites } from './tracker-harness.ts';

const plugin = {
  name: 'no carts',
  trackerOptions: (options, { currency }) => ({ ...options, carts: currency !== 'CHF' }),
};
const addSite = useTrackedSites({ plugins: [plugin] });

const mug = { productId: 1, name: 'Mug', quantity: 2, price: '9.50' };
const setCart = (page, items) => page.evaluate((value) => window.footfall.cart(value), items);
const cartsSent = async (page) =>
  (await sent(page)).flatMap(({ cart }) => (cart ? [cart.items] : []));

test('a visitor goes from a product to the cart, the checkout and an order', async () => {
  const site = await addSite({ checkoutPages: ['/b'] });
  site.pages['/a'] = `<meta name="footfall:page-type" content="product">${site.tag}
    <button onclick='footfall.cart([${JSON.stringify(mug)}]); location.href = "/b"'>Buy</button>`;
  const page = await site.visit('/a');
  await page.click('button');
  await page.waitForURL('**/b');
  const visitor = await page.evaluate(() => window.footfall.visitor());
  const stages = () =>
    site.totals('visitors productVisitors cartVisitors checkoutVisitors customers');
  const upToCheckout = { visitors: 1, productVisitors: 1, cartVisitors: 1, checkoutVisitors: 1 };
  await eventually(stages).toEqual({ ...upToCheckout, customers: 0 });

  await sendOrder(site.server, site.domain, { visitor, total: '19.00', items: [mug] });
  expect(await stages()).toEqual({ ...upToCheckout, customers: 1 });
});

test('of several changes at once the last is sent, as it was then', async () => {
  const page = await (await addSite()).visit();
  await page.evaluate((item) => {
    window.footfall.cart([]);
    window.footfall.cart([item]);
    item.quantity = 9;
  }, mug);
  expect(await cartsSent(page)).toEqual([[mug]]);
});

test('a cart waits for consent, and one from before a refusal is never sent', async () => {
  const site = await addSite({ waitForConsent: true });
  const page = await site.visit();
  await setCart(page, [{ ...mug, productId: 2 }]);
  await page.evaluate(() => window.footfall.consent(false));
  await page.evaluate(() => window.footfall.consent(true));
  expect(await cartsSent(page)).toEqual([]);

  const other = await site.visit();
  await setCart(other, [mug]);
  expect(await sent(other)).toEqual([]);
  await other.evaluate(() => window.footfall.consent(true));
  await eventually(() => site.totals('carts addsToCart')).toEqual({ carts: 1, addsToCart: 1 });
});

test('a plugin switches carts off', async () => {
  const page = await (await addSite({ currency: 'CHF' })).visit();
  await setCart(page, [mug]);
  expect(await sent(page)).toHaveLength(1);
  expect(await cartsSent(page)).toEqual([]);
});
