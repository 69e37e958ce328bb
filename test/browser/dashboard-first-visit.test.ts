import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually, launchBrowser, servePages, type Pages } from '../support/browser.ts';
import {
  expectAccessible,
  figure,
  openDashboard,
  owner,
  rows,
  submitAccount,
} from '../support/dashboard.ts';
import { startServer, type TestServer } from '../support/server.ts';

const shop: Record<string, string> = {};
let server: TestServer;
let browser: Browser;
let pages: Pages;

beforeAll(async () => {
  [server, browser, pages] = await Promise.all([startServer(), launchBrowser(), servePages(shop)]);
});
afterAll(() => Promise.all([browser.close(), pages.close(), server.close()]));

test('from the first start to a real visit on the dashboard', async () => {
  const page = await openDashboard(browser, server.url, {
    timezoneId: 'Europe/Berlin',
    permissions: ['clipboard-read', 'clipboard-write'],
  });

  await page.goto('/');
  await page.getByRole('heading', { name: 'Open your setup link' }).waitFor();

  await page.goto(server.setupLink);
  await submitAccount(page, { ...owner, password: 'short' });
  await page.getByText('Use at least 10 characters.').waitFor();
  expect(await page.getByLabel('Password').getAttribute('aria-invalid')).toBe('true');
  await expectAccessible(page);
  await submitAccount(page);

  await page.getByLabel('Domain').fill('not a domain');
  expect(await page.getByLabel('Time zone').inputValue()).toBe('Europe/Berlin');
  await page.getByRole('button', { name: 'Add site' }).click();
  await page
    .getByRole('alert')
    .getByText(/^"not a domain" is not a domain/)
    .waitFor();
  await expectAccessible(page);
  await page.getByLabel('Domain').fill('https://shop.localhost/');
  await page.getByRole('button', { name: 'Add site' }).click();

  await page.getByRole('heading', { name: 'Waiting for the first visit' }).waitFor();
  await page.getByRole('button', { name: 'Copy' }).click();
  const tag = `<script defer src="${server.url}/footfall.js?site=shop.localhost"></script>`;
  await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toBe(tag);
  await expectAccessible(page);

  shop['/boots'] = `${tag}<h1>Boots</h1>`;
  const visitor = await browser.newPage();
  await visitor.goto(pages.url('/boots', 'shop.localhost'), { referer: 'http://news.example/' });

  await page.getByRole('heading', { name: 'Visits are arriving' }).waitFor();
  await page.getByRole('link', { name: 'Open the dashboard' }).click();
  await eventually(() => figure(page, 'Visitors')).toBe('Visitors 1 vs. 0');
  await eventually(() => rows(page, 'Top pages')).toEqual(['/boots 1 1']);
  await eventually(() => rows(page, 'Referrers')).toEqual(['news.example 1 1']);
  await page.getByRole('listitem').filter({ hasText: 'Desktop' }).getByText('100%').waitFor();

  await page.context().clearCookies();
  await page.goto(server.setupLink);
  await page.getByRole('heading', { name: 'Sign in' }).waitFor();
});
