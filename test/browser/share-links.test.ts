import { readFile } from 'node:fs/promises';
import type { Browser, Frame, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { eventually, launchBrowser, PATIENCE, servePages, type Pages } from '../support/browser.ts';
import { sendOrder } from '../support/commerce.ts';
import {
  expectAccessible,
  figure,
  openDashboard,
  rows,
  signInOwner,
} from '../support/dashboard.ts';
import { startServer, type TestServer } from '../support/server.ts';
import { shareLinksOf } from '../support/share-links.ts';

const domain = 'example.com';
const embedding = {};
let server: TestServer;
let browser: Browser;
let storageState;
let pages: Pages;

beforeAll(async () => {
  [server, browser, pages] = await Promise.all([
    startServer(),
    launchBrowser(),
    servePages(embedding),
  ]);
  storageState = await signInOwner(server.setupLink);
  const site = await server.addSite({ domain });
  await server.record(domain, [
    { visitor: 'ann', path: '/blog/a', referrer: 'https://news.example/' },
    { visitor: 'bob', path: '/blog/a' },
    { visitor: 'cy', path: '/secret', referrer: 'https://private.example/' },
  ]);
  await sendOrder(server, domain, { visitor: 'ann', total: '20' });
  await sendOrder(server, domain, { id: 'A2', visitor: 'cy', total: '300' });
  await server.app.segments.create(
    { caller: { kind: 'operator' }, site },
    { name: 'Blog', filter: { pageUrl: ['/blog*'] }, isShared: true },
  );
});
afterAll(() => Promise.all([browser.close(), pages.close(), server.close()]));

const button = (page: Page | Frame, name: string | RegExp) => page.getByRole('button', { name });
const tabs = (page: Page | Frame) =>
  page.getByRole('navigation', { name: 'Site' }).getByRole('link');

test('an admin makes a locked link, which opens signed out until it is revoked', async () => {
  const admin = await openDashboard(browser, server.url, { storageState });
  await admin.goto(`/sites/${domain}/settings/share-links`);
  await button(admin, 'New link').click();
  await admin.getByLabel('Name').fill('Agency');
  await admin.getByRole('switch', { name: 'Sales' }).check();
  await admin.getByLabel('Filter', { exact: true }).selectOption('Blog');
  await admin.getByLabel('Password').fill('open sesame');
  await expectAccessible(admin);
  await button(admin, 'Create link').click();
  const url = await admin.getByText(/^http.*#token=/).innerText();
  await eventually(async () => (await rows(admin, 'Share links'))[0]).toContain(
    'Dashboard, Sales Last 30 days (locked) · Page starts with /blog (locked)',
  );

  const page = await openDashboard(browser, server.url);
  const sent: string[] = [];
  page.on('request', (request) => sent.push(request.url(), request.headers().referer ?? ''));
  await page.goto(url);
  await page.getByLabel('Password').fill('a wrong guess');
  await page.keyboard.press('Enter');
  await page.getByText('This password is wrong.').waitFor();
  await page.getByLabel('Password').fill('open sesame');
  await page.keyboard.press('Enter');

  await eventually(() => rows(page, 'Top pages')).toEqual(['/blog/a 2 2']);
  expect(await tabs(page).allInnerTexts()).toEqual(['Dashboard', 'Sales']);
  expect(await button(page, /^(Filter|Date range|Compare|Account)/).count()).toBe(0);
  expect(await page.getByRole('region', { name: 'Today' }).count()).toBe(0);
  await expectAccessible(page);
  await tabs(page).getByText('Sales').click();
  await eventually(() => figure(page, 'Revenue')).toContain('$20');
  expect(await page.getByRole('alert').allInnerTexts()).toEqual([]);
  expect(sent.filter((address) => address.split('#')[0].includes('ffl_'))).toEqual([]);
  expect(await page.context().cookies()).toEqual([]);

  await button(admin, 'Revoke Agency').click();
  await button(admin, 'Revoke link').click();
  await admin.getByText('Revoked', { exact: true }).waitFor();
  await page.goBack();
  await page.getByRole('heading', { name: 'This link has ended' }).waitFor();
  await page.reload();
  await page.getByRole('heading', { name: 'This link did not open' }).waitFor();
});

test('another site can embed a link, and no other page', async () => {
  const { token } = await shareLinksOf(server, domain).add({
    tabs: ['DASHBOARD', 'STATISTICS', 'SOURCES'],
    filter: { pageUrl: ['/blog*'] },
    canFilter: true,
  });
  const closed = ['/', '/sign-in', `/sites/${domain}`, '/share/other', '/shared'];
  embedding['/'] = [`/share#token=${token}`, '/sign-in']
    .map(
      (path) =>
        `<iframe name="${path.slice(1, 6)}" src="${server.url}${path}" width="100%" height="700"></iframe>`,
    )
    .join('');
  const page = await browser.newPage({ locale: 'en-US' });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(PATIENCE);
  const refused = page.waitForEvent('console', (it) => it.text().includes('frame-ancestors'));
  await page.goto(pages.url('/', 'customer.localhost'));
  await refused;
  for (const path of closed) {
    const { headers } = await fetch(server.url + path);
    expect(headers.get('content-security-policy'), path).toBe("frame-ancestors 'none'");
  }

  const frame = page.frame('share');
  await eventually(() => rows(frame, 'Top pages')).toEqual(['/blog/a 2 2']);
  await frame.getByText('3 visitors now').waitFor();
  await button(frame, /^Remove: Page/).click();
  await tabs(frame).getByText('Sources').click();
  await eventually(async () => (await rows(frame, 'Traffic')).join()).toContain('private.example');
  await tabs(frame).getByText('Statistics').click();
  await eventually(() => rows(frame, 'Pages')).toHaveLength(2);
  const download = page.waitForEvent('download');
  await button(frame.getByRole('region', { name: 'Pages' }), /CSV/).click();
  expect(await readFile(await (await download).path(), 'utf8')).toContain('/secret,1,1');
  expect(await frame.getByRole('alert').allInnerTexts()).toEqual([]);

  // The router changes pages without asking the server, so the header alone would not stop it.
  await frame.evaluate(() => {
    const link = Object.assign(document.createElement('a'), { href: '/sign-in' });
    document.body.firstElementChild.after(link);
    link.click();
  });
  await frame.waitForURL('**/sign-in');
  await eventually(() => frame.getByRole('main').count()).toBe(0);
});
