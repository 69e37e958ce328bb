import axe from 'axe-core';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { PATIENCE } from './browser.ts';

export const owner = { email: 'owner@example.com', password: 'a long enough password' };

/** A page for one test, which fails if the page logs an error or asks another host for anything. */
export async function openDashboard(
  browser: Browser,
  origin: string,
  { expectedError, ...options }: BrowserContextOptions & { expectedError?: RegExp } = {},
): Promise<Page> {
  const context = await browser.newContext({
    baseURL: origin,
    locale: 'en-US',
    reducedMotion: 'reduce',
    ...options,
  });
  context.setDefaultTimeout(PATIENCE);
  const page = await context.newPage();

  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => {
    const url = new URL(request.url());
    if (url.protocol !== 'data:' && url.origin !== origin) faults.push(`Asked for ${url}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults.filter((fault) => !expectedError?.test(fault))).toEqual([]);
  });
  return page;
}

/** Fills in and sends the form of the setup or sign-in page. */
export async function submitAccount(page: Page, { email, password } = owner): Promise<void> {
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(password);
  await page.keyboard.press('Enter');
}

export async function signIn(page: Page, account = owner): Promise<void> {
  await page.goto('/sign-in');
  await submitAccount(page, account);
  await page.getByRole('button', { name: 'Account', exact: true }).waitFor();
}

/** Makes the owner and a viewer of the site, and gives the browser state of each once signed in. */
export async function signInAdminAndViewer(browser: Browser, server, domain: string) {
  async function signedInBy(mutation, variables) {
    const context = await browser.newContext();
    const response = await context.request.post(`${server.url}/graphql`, {
      headers: { origin: server.url },
      data: { query: mutation, variables },
    });
    expect(await response.json()).toEqual({ data: { payload: { userErrors: [] } } });
    return context.storageState().finally(() => context.close());
  }
  const admin = await signedInBy(
    `mutation ($token: String!, $account: AccountInput!) {
      payload: ownerCreate(token: $token, account: $account) { userErrors { message } }
    }`,
    { token: server.setupLink.split('token=')[1], account: owner },
  );
  const { invitationCreate } = await server.graphql(`mutation {
    invitationCreate(site: "${domain}", invitation: { email: "viewer@example.com", role: VIEWER }) { token }
  }`);
  const viewer = await signedInBy(
    `mutation ($token: String!, $password: String!) {
      payload: invitationAccept(token: $token, password: $password) { userErrors { message } }
    }`,
    { token: invitationCreate.token, password: owner.password },
  );
  return { admin, viewer };
}

export async function chooseFromMenu(page: Page, menu: string | RegExp, item: string) {
  await page.getByRole('button', { name: menu }).click();
  await page.getByRole('menu').getByText(item, { exact: true }).click();
  await page.getByRole('menu').waitFor({ state: 'detached' });
}

export const words = (text: string) => text.replace(/\s+/g, ' ').trim();

/** A headline figure as it reads, such as "Visitors 3 up 50% vs. 2". */
export async function figure(page: Page, label: string): Promise<string> {
  return words(await page.getByRole('button', { name: new RegExp(`^${label} .`) }).innerText());
}

/** A panel's rows as they read, such as "/pricing 2 3". */
export async function rows(page: Page, title: string): Promise<string[]> {
  return (await page.getByRole('table', { name: title }).locator('tbody tr').allInnerTexts()).map(
    words,
  );
}

export async function expectAccessible(page: Page): Promise<void> {
  // Evaluated through the debugger, because the page's policy refuses an added script.
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>(
    'axe.run({ resultTypes: ["violations"], preload: false })',
  );
  const serious = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect(serious).toEqual([]);
}
