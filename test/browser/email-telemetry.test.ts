import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually, launchBrowser } from '../support/browser.ts';
import {
  chooseFromMenu,
  expectAccessible,
  openDashboard,
  owner,
  rows,
  signInOwner,
} from '../support/dashboard.ts';
import { startReceiver, startSmtp } from '../support/mail.ts';
import { startServer } from '../support/server.ts';

let server;
let browser;
let storageState;
let smtp;
let receiver;

beforeAll(async () => {
  [smtp, receiver] = await Promise.all([startSmtp(), startReceiver()]);
  [server, browser] = await Promise.all([startServer({ env: smtp.env }), launchBrowser()]);
  storageState = await signInOwner(server.setupLink);
});
afterAll(() => Promise.all([browser, server, smtp, receiver].map((part) => part.close())));

test('an owner sets up a report and telemetry, and a recipient unsubscribes', async () => {
  const site = await server.addSite();
  const page = await openDashboard(browser, server.url, { storageState });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  await page.goto(`/sites/${site.domain}/settings/email-reports`);

  await press('New report');
  await page.getByLabel('Recipients').fill(`${owner.email}, nobody`);
  await page.getByLabel('Goals').check();
  await press('Save report');
  await page.getByText('"nobody" is not an email address.').waitFor();
  await expectAccessible(page);
  await page.getByLabel('Recipients').fill(owner.email);
  await press('Save report');

  // A click would scroll to an item that the table cuts off, so this asks what is drawn there.
  await press('Manage Weekly report');
  const isInSight = (item: Element) => {
    const { x, y, width, height } = item.getBoundingClientRect();
    return item.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  };
  await eventually(() => page.getByRole('menuitem').last().evaluate(isInSight)).toBe(true);
  await page.keyboard.press('Escape');
  await page.getByRole('menu').waitFor({ state: 'detached' });

  const opening = page.waitForEvent('popup');
  await chooseFromMenu(page, 'Manage Weekly report', 'Preview');
  await (await opening).getByRole('heading', { name: 'Goals' }).waitFor();
  await (await opening).close();

  await chooseFromMenu(page, 'Manage Weekly report', 'Send a test…');
  await press('Send test');
  await eventually(() => rows(page, 'Send log')).toEqual([
    expect.stringMatching(/^owner@example.com Test of Weekly report .* Sent/),
  ]);

  await page.goto(/Unsubscribe: http:\/\/[^/]+(\S+)/.exec(smtp.mails[0].text)[1]);
  await press('Unsubscribe');
  await page.getByText('You are unsubscribed').waitFor();
  await page.goto(`/sites/${site.domain}/settings/email-reports`);
  await page.getByText('Unsubscribed').waitFor();

  await page.getByRole('link', { name: 'Telemetry' }).click();
  await page.getByText('"site_hash"').waitFor();
  await page.getByLabel('Send telemetry').check();
  await page.getByLabel('Endpoint').fill(receiver.url);
  await press('Save');
  await press('Send a test');
  await page.getByText('Accepted.').waitFor();
  await expectAccessible(page);
  expect(receiver.requests.map(({ body }) => JSON.parse(body).is_test)).toEqual([true]);
});
