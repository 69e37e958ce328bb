import { json } from 'node:stream/consumers';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually, launchBrowser } from '../support/browser.ts';
import {
  chooseFromMenu,
  expectAccessible,
  openDashboard,
  rows,
  signIn,
  signInOwner,
} from '../support/dashboard.ts';
import { codesOf } from '../support/graphql-client.ts';
import { plausibleExport } from '../support/imports.ts';
import { startServer, type TestServer } from '../support/server.ts';

let server: TestServer;
let browser: Browser;
let storageState;
let isMigrationStuck = true;

const migration = {
  name: 'tidy',
  description: 'Tidies <b>old</b> pages',
  async batch({ cursor }) {
    if (!cursor) return { cursor: '1', percent: 40 };
    if (isMigrationStuck) throw new Error('The disk is full');
    return null;
  },
};

beforeAll(async () => {
  const plugins = [{ name: 'plugin', migrations: [migration] }];
  [server, browser] = await Promise.all([startServer({ plugins }), launchBrowser()]);
  storageState = await signInOwner(server.setupLink);
});
afterAll(() => Promise.all([browser.close(), server.close()]));

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const shownOnce = (page: Page, pattern: RegExp) => page.getByText(pattern).innerText();
const goTo = (page: Page, name: string) =>
  page.getByRole('navigation', { name: 'Settings' }).getByRole('link', { name }).click();

async function openSettings() {
  const { domain } = await server.addSite();
  const page = await openDashboard(browser, server.url, { storageState });
  await page.goto(`/sites/${domain}/settings`);
  return { page, domain };
}

test('an invited viewer joins, changes their password, has it reset and is removed', async () => {
  const { page, domain } = await openSettings();
  const email = 'viewer@example.com';
  await goTo(page, 'Members');
  await press(page, 'Invite someone');
  await page.getByLabel('Email').fill(email);
  await page.getByRole('switch', { name: 'Sales' }).check();
  await expectAccessible(page);
  await press(page, 'Create link');
  const link = await shownOnce(page, /\/invitation#token=/);

  const guest = await openDashboard(browser, server.url);
  await guest.goto(link);
  await guest.getByLabel('Password').fill('the first password');
  await press(guest, 'Accept invitation');
  await guest.waitForURL(`/sites/${domain}`);
  await guest.goto(link);
  await guest.getByRole('heading', { name: 'This link no longer works' }).waitFor();

  await guest.goto(`/sites/${domain}/settings/keys`);
  await guest.getByText(/^Only admins of/).waitFor();
  await chooseFromMenu(guest, /^Account$/, 'Change password');
  await guest.getByLabel('Current password').fill('the first password');
  await guest.getByLabel('New password').fill('the second password');
  await press(guest, 'Change password');
  await guest.getByText('Password changed.').waitFor();
  await guest.context().clearCookies();
  await signIn(guest, { email, password: 'the second password' });

  await page.reload();
  await eventually(() => rows(page, 'Members')).toEqual([`${email} Viewer + sales`]);
  await chooseFromMenu(page, `Manage ${email}`, 'Change role');
  await page.getByRole('combobox', { name: 'Role' }).selectOption('Analyst');
  await press(page, 'Save');
  await eventually(() => rows(page, 'Members')).toEqual([`${email} Analyst`]);

  await chooseFromMenu(page, `Manage ${email}`, 'Reset password');
  await press(page, 'Create link');
  await guest.goto(await shownOnce(page, /\/reset-password#token=/));
  await guest.getByLabel('New password').fill('the third password');
  await press(guest, 'Set password');
  await guest.waitForURL(`/sites/${domain}`);

  await chooseFromMenu(page, `Manage ${email}`, 'Remove');
  await press(page, 'Remove');
  await page.getByText('Nobody has joined yet.').waitFor();
  await guest.goto('/');
  await guest.getByRole('heading', { name: 'No sites yet' }).waitFor();
});

test('settings are saved, and a refused entry shows at its field', async () => {
  const { page, domain } = await openSettings();
  async function save() {
    await press(page, 'Save');
    await page.getByText('Saved.').waitFor();
  }

  await page.getByLabel('Time zone').selectOption('Asia/Tokyo');
  await page.getByLabel('Further hosts').fill('https://www.Shop.example/cart\n\n');
  await page.getByLabel('Bounce threshold').fill('7.5');
  await save();
  await eventually(() => page.getByLabel('Further hosts').inputValue()).toBe('shop.example');

  await goTo(page, 'Privacy');
  await page.getByRole('switch', { name: 'Cookieless' }).check();
  await save();

  await goTo(page, 'Exclusions');
  await page.getByLabel('Paths').fill('/admin/*\ncheckout');
  await press(page, 'Save');
  await page.getByText(/^"checkout" is not a path/).waitFor();
  expect(await page.getByLabel('Paths').getAttribute('aria-invalid')).toBe('true');
  await expectAccessible(page);
  await page.getByLabel('Paths').fill('/admin/*');
  await save();

  const { site } = await server.graphql(`{ site(domain: "${domain}") {
    timezone settings { hosts bounceThreshold cookieless hashRouting excludedPaths }
  } }`);
  expect(site).toEqual({
    timezone: 'Asia/Tokyo',
    settings: {
      hosts: ['shop.example'],
      bounceThreshold: 7500,
      cookieless: true,
      hashRouting: false,
      excludedPaths: ['/admin/*'],
    },
  });

  await server.record(domain, [{ path: '/admin/users' }, { path: '/' }]);
  await page.reload();
  await eventually(() => rows(page, 'Hits left out')).toContain('Excluded paths 1');
});

test('an owner deletes a site by typing its domain', async () => {
  await server.addSite({ domain: 'a-first.example' });
  const { page, domain } = await openSettings();
  await press(page, 'Delete…');
  await page.getByLabel('Domain', { exact: true }).fill('wrong.example');
  await press(page, 'Delete site');
  await page.getByText(`Give the site's domain, ${domain}.`).waitFor();
  await expectAccessible(page);

  await page.getByLabel('Domain', { exact: true }).fill(domain);
  await press(page, 'Delete site');
  await page.waitForURL(/\/sites\/a-first\.example/);
  expect(await server.graphql(`{ site(domain: "${domain}") { id } }`)).toEqual({ site: null });
});

test('a key is shown once, and works until it is revoked', async () => {
  const { page, domain } = await openSettings();
  await goTo(page, 'Keys');
  await press(page, 'New key');
  await page.getByLabel('Name').fill('<b>Reports</b>');
  await page.getByLabel('Role').selectOption('Analyst');
  await press(page, 'Create key');
  const token = await shownOnce(page, /^ffk_[\w-]{43}$/);
  const useKey = () => server.request(`{ site(domain: "${domain}") { role } }`, {}, token);
  expect((await useKey()).data).toEqual({ site: { role: 'ANALYST' } });

  await page.reload();
  await press(page, 'Revoke <b>Reports</b>');
  expect(await page.content()).not.toContain(token);
  await expectAccessible(page);
  await press(page, 'Revoke key');
  await eventually(() => rows(page, 'Keys')).toEqual([
    expect.stringMatching(/^<b>Reports<\/b> .* Analyst Revoked$/),
  ]);
  expect(codesOf(await useKey())).toEqual(['UNAUTHENTICATED']);
});

test('a report that ran shows among the slow queries, with its SQL', async () => {
  const { page, domain } = await openSettings();
  await server.stats(domain, '2025-03-01', 'totals { visitors }');
  await server.stats(domain, '2025-03-02', 'totals { visitors }');
  await goTo(page, 'Slow queries');
  await eventually(() => rows(page, 'Query shapes')).toEqual([
    expect.stringMatching(/^Visitors; up to 2 days 2( [\d,]+ ms){3}$/),
  ]);
  await page.getByRole('table').getByRole('button').click();
  await page
    .getByRole('dialog')
    .getByText(/SELECT/)
    .waitFor();
  await press(page, 'Close');

  await press(page, 'Reset');
  await press(page, 'Reset statistics');
  await page.getByText('No report has run yet.').waitFor();
});

test('an admin archives and restores a month, sets retention, and exports and erases a visitor', async () => {
  const { page, domain } = await openSettings();
  await goTo(page, 'Stored data');
  await page.getByText('This site has no visits yet.').waitFor();
  const at = '2025-01-05T10:00:00Z';
  await server.record(domain, [{ at }, { at, visitor: 'asker' }]);
  await page.reload();

  await press(page, 'Archive January 2025');
  await press(page, 'Archive month');
  await eventually(() => rows(page, 'Months')).toEqual([
    expect.stringMatching(/^January 2025 Archived 2 archived · .* 0 Restore Delete$/),
  ]);
  await expectAccessible(page);

  await page.goto(`/sites/${domain}?from=2025-01-01&to=2025-02-28`);
  await page.getByText('leave out the visits of archived months: January 2025.').waitFor();
  await page.getByRole('link', { name: 'Restore them' }).click();

  await press(page, 'Export…');
  await page.getByLabel('Visitor id').fill('asker');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    press(page, 'Export visitor'),
  ]);
  expect(await json(await download.createReadStream())).toMatchObject({
    hits: [{ visitor: 'asker' }],
  });
  await press(page, 'Erase…');
  await press(page, 'Erase visitor');
  await page.getByText('Erased asker. Pageviews: 1.').waitFor();

  await press(page, 'Restore January 2025');
  await press(page, 'Restore month');
  await eventually(() => rows(page, 'Months')).toEqual(['January 2025 Restored 1 Archive']);

  await page.getByLabel('Archive visits').selectOption('After 12 months');
  await press(page, 'Save retention');
  await page.getByText('Saved.').waitFor();
  await page.reload();
  await eventually(() => page.getByLabel('Archive visits').inputValue()).toBe('12');
});

test('an upgrade shows its progress until dismissed, and the doctor checks the stores', async () => {
  const { page, domain } = await openSettings();
  await goTo(page, 'Upkeep');
  await page.getByText('An upgrade is running in the background, and is 0% done.').waitFor();
  await press(page, 'Run the check');
  await page.getByText('All is well').waitFor();

  server.app.upkeep.migrations.start();
  await page.getByText('An upgrade is held up at 40%.').waitFor();
  await eventually(() => rows(page, 'Background migrations')).toEqual([
    'Tidies <b>old</b> pages plugin/tidy Failed: The disk is full 40%',
  ]);
  await server.record(domain, [{ at: '2025-03-01T12:00:00Z' }]);
  await server.stats(domain, '2025-03-01', 'totals { visitors }');
  await server.app.database.hit.deleteMany({ where: { page: { host: domain } } });
  await press(page, 'Run the check');
  await page.getByText(`footfall rebuild --site ${domain}`).waitFor();
  await expectAccessible(page);

  await press(page, 'Dismiss the upgrade notice');
  await page.reload({ waitUntil: 'networkidle' });
  expect(await page.getByText('An upgrade is').count()).toBe(0);
  isMigrationStuck = false;
  // In place of the pause before its next attempt.
  await server.app.database.job.updateMany({ data: { dueAt: new Date(0) } });
  await page.getByRole('cell', { name: 'Done' }).waitFor();
});

test('an export is imported, shows as history under the filters that it knows, and is undone', async () => {
  const { page, domain } = await openSettings();
  async function importFiles(source: string) {
    await press(page, 'New import');
    await page.getByLabel('From').selectOption({ label: source });
    await page.getByLabel('Files').setInputFiles(
      Object.entries(plausibleExport).map(([name, text]) => ({
        name,
        mimeType: 'text/csv',
        buffer: Buffer.from(text),
      })),
    );
    await press(page, 'Import');
  }
  await goTo(page, 'Imports');
  await importFiles('Umami');
  await page.getByText('is not a table of an Umami export').waitFor();
  await importFiles('Plausible');
  await page.getByText('New days').waitFor();
  await expectAccessible(page);

  const overview = `/sites/${domain}?from=2025-03-01&to=2025-03-07`;
  await page.goto(overview);
  await page.getByRole('button', { name: 'Imported Pageviews: 180' }).waitFor();
  await eventually(() => rows(page, 'Imported rows')).toEqual(['/ 37 100', '/blog/café 29 80']);
  await expectAccessible(page);
  await press(page, '/blog/café');
  await page.getByRole('button', { name: 'Imported Pageviews: 80' }).waitFor();
  await page.goto(`${overview}&filter=city:Paris`);
  await page.getByText('Imported history cannot be filtered by “City”').waitFor();

  await page.goto(`/sites/${domain}/settings/imports`);
  await press(page, 'Undo imported_visitors.csv and 3 more');
  await press(page, 'Undo import');
  await page.getByText('Undone', { exact: true }).waitFor();
  const { imported } = await server.stats(domain, '2025-03-01', 'imported { days }');
  expect(imported).toBeNull();
});
