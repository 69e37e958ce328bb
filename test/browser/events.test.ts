import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually, launchBrowser } from '../support/browser.ts';
import {
  expectAccessible,
  figure,
  openDashboard,
  rows,
  signInOwner,
  words,
} from '../support/dashboard.ts';
import { startServer } from '../support/server.ts';

let server, browser, storageState;

beforeAll(async () => {
  [server, browser] = await Promise.all([startServer(), launchBrowser()]);
  storageState = await signInOwner(server.setupLink);
});
afterAll(() => Promise.all([browser.close(), server.close()]));

async function open(path) {
  const page = await openDashboard(browser, server.url, { storageState });
  await page.goto(path);
  return page;
}
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

test('events lead to their properties and values, and become filters', async () => {
  const { domain } = await server.addSite();
  const signup = (id, plan, seats) => ({ id, name: '<b>signup*', properties: { plan, seats } });
  await server.record(domain, [
    { path: '/pricing', events: [signup('a', 'pro', 3), signup('b', 'pro', 4)] },
    { path: '/pricing', visitor: 'w', events: [signup('c', 'free', 0.5)] },
    { path: '/', visitor: 'w', events: [{ id: 'd', name: 'play' }] },
  ]);
  const page = await open(`/sites/${domain}`);
  await page.getByRole('link', { name: 'Behaviour' }).click();
  await eventually(() => rows(page, 'Events')).toEqual(['<b>signup* 2 3', 'play 1 1']);

  await press(page, '<b>signup*');
  await eventually(() => rows(page, 'Pages')).toEqual(['/pricing 2 3']);
  await eventually(() => rows(page, 'Properties')).toEqual(['plan – – 3', 'seats 7.5 2.5 3']);
  await eventually(() => rows(page, 'Values')).toEqual(['pro 1 2', 'free 1 1']);
  const chart = page.getByRole('region', { name: 'Events over time' });
  await eventually(async () => words(await chart.locator('dl').innerText())).toBe(
    'Events 3 vs. 0 Visitors 2 vs. 0',
  );
  await chart.getByRole('slider').waitFor({ state: 'attached' });
  await expectAccessible(page);

  await press(page, 'free');
  await eventually(() => rows(page, 'Events')).toEqual(['<b>signup* 1 1']);
  await page.getByRole('link', { name: 'Dashboard' }).click();
  await eventually(() => figure(page, 'Pageviews')).toMatch(/^Pageviews 1\b/);
});

test('web vitals are turned on in the settings, and rated by page', async () => {
  const { domain } = await server.addSite();
  const page = await open(`/sites/${domain}/behaviour/web-vitals`);
  await page.getByRole('link', { name: 'Tracking settings' }).click();
  await page.getByRole('switch', { name: 'Web vitals' }).check();
  await page.getByLabel('Site search').fill('q, s');
  await press(page, 'Save');
  await page.getByText('Saved.').waitFor();
  const { site } = await server.graphql(
    `{ site(domain: "${domain}") { settings { trackWebVitals trackForms searchParameters } } }`,
  );
  expect(site.settings).toEqual({
    trackWebVitals: true,
    trackForms: false,
    searchParameters: ['q', 's'],
  });

  await server.record(domain, [
    ...[800, 1200, 2600].map((lcp) => ({ vitals: { lcp, inp: 48, cls: 0 } })),
    { path: '/slow', vitals: { lcp: 4500, cls: 0.31 } },
  ]);
  await page.goto(`/sites/${domain}/behaviour/web-vitals`);
  await eventually(() => figure(page, 'LCP')).toBe(
    'LCP Largest Contentful Paint 2.6s Needs improvement Good 50% Needs improvement 25% Poor 25% Pageviews measured 4',
  );
  await eventually(() => rows(page, 'By page')).toEqual(['/ 3 2.6s 48ms 0', '/slow 1 4.5s – 0.31']);
  expect(await page.getByRole('row', { name: '/slow' }).getByLabel('Poor').count()).toBe(2);
  await page.getByRole('button', { name: /^CLS/ }).click();
  await page.getByRole('heading', { name: /^CLS by/ }).waitFor();
  await expectAccessible(page);
});

test('an event goal is made in the editor, and counts', async () => {
  const { domain } = await server.addSite();
  const page = await open(`/sites/${domain}/goals`);
  await page.getByRole('button', { name: 'New goal' }).first().click();
  await page.getByLabel('Title').fill('Joined');
  await page.getByRole('radio', { name: 'Event' }).check();
  await page.getByLabel('Event name').fill('signup');
  await press(page, 'Create goal');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  await server.record(domain, [{ events: [{ id: 'e', name: 'signup' }] }, {}]);
  const { site } = await server.graphql(
    `{ site(domain: "${domain}") { goals { nodes { event stats { conversions { current } } } } } }`,
  );
  expect(site.goals.nodes).toEqual([{ event: 'signup', stats: { conversions: { current: 1 } } }]);
});
