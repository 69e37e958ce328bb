import { createHmac } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually, launchBrowser } from '../support/browser.ts';
import { expectAccessible, openDashboard, rows, signInOwner } from '../support/dashboard.ts';
import { startServer } from '../support/server.ts';

let server;
let browser;
let storageState;

beforeAll(async () => {
  [server, browser] = await Promise.all([startServer(), launchBrowser()]);
  storageState = await signInOwner(server.setupLink);
});
afterAll(() => Promise.all([browser.close(), server.close()]));

test('an admin connects a shop, sees what it sent, and adds one of its goals', async () => {
  const site = await server.addSite({ currency: 'GBP' });
  const page = await openDashboard(browser, server.url, { storageState });
  const press = (name, within = page) => within.getByRole('button', { name, exact: true }).click();
  await page.goto(`/sites/${site.domain}/settings/integrations`);
  await page.getByText('Not connected.').waitFor();

  const shop = page.getByRole('region', { name: 'WooCommerce webhooks' });
  await press('Set secret', shop);
  await press('Save secret');
  const secret = await shop.getByText(/^ffw_/).innerText();
  const body = '{"id":41}';
  await fetch(await shop.getByText(/\/webhooks\//).innerText(), {
    method: 'POST',
    body,
    headers: {
      'x-wc-webhook-topic': 'order.deleted',
      'x-wc-webhook-signature': createHmac('sha256', secret).update(body).digest('base64'),
    },
  });
  await server.app.integrations.connectors.report(site, {
    version: '1.0.0',
    active: ['woocommerce', 'wpforms'],
    currency: 'EUR',
    lastError: '<b>Order 7</b> was refused.',
  });
  await page.reload();
  await shop.getByText('order.deleted: Order 41 is deleted.').waitFor();
  await page.getByText('<b>Order 7</b> was refused.').waitFor();
  await page.getByText(/sells in EUR and this site counts in GBP/).waitFor();
  await eventually(() => rows(page, 'Active plugins')).toEqual([
    'WooCommerce None',
    'WPForms None',
  ]);
  await expectAccessible(page);

  await page.goto(`/sites/${site.domain}/goals`);
  await press('Predefined goals');
  await press('Add Order placed');
  await page.getByRole('button', { name: 'Added Order placed' }).waitFor();
  await expectAccessible(page);
  expect(await server.app.goals.activeOf(site.id)).toMatchObject([
    { hook: 'woocommerce_checkout_order_created' },
  ]);
});
