import axe from 'axe-core';
import { request, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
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

/** The state of a browser that the mutation has signed in. */
async function signedInBy(origin: string, query: string, variables: object) {
  const client = await request.newContext();
  try {
    const response = await client.post(`${origin}/graphql`, {
      headers: { origin },
      data: { query, variables },
    });
    expect(await response.json()).toEqual({ data: { payload: { userErrors: [] } } });
    return await client.storageState();
  } finally {
    await client.dispose();
  }
}

/** Makes the owner, and gives the state of a browser in which they are signed in. */
export function signInOwner(setupLink: string, account: object = owner) {
  const { origin, hash } = new URL(setupLink);
  return signedInBy(
    origin,
    `mutation ($token: String!, $account: AccountInput!) {
      payload: ownerCreate(token: $token, account: $account) { userErrors { message } }
    }`,
    { token: hash.replace('#token=', ''), account },
  );
}

/** Makes the owner and a viewer of the site, and gives the browser state of each once signed in. */
export async function signInAdminAndViewer(server, domain: string) {
  const admin = await signInOwner(server.setupLink);
  const { invitationCreate } = await server.graphql(`mutation {
    invitationCreate(site: "${domain}", invitation: { email: "viewer@example.com", role: VIEWER }) { token }
  }`);
  const viewer = await signedInBy(
    server.url,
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

/** For a site on the real clock, whose day must not end during a test. */
export function zoneAtNoon(): string {
  const hoursBehind = new Date().getUTCHours() - 12;
  return `Etc/GMT${hoursBehind < 0 ? '' : '+'}${hoursBehind}`;
}
