import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, PATIENCE, servePages } from '../support/browser.ts';
import { signInOwner } from '../support/dashboard.ts';
import { startServer } from '../support/server.ts';

let server, browser, context, site;

beforeAll(async () => {
  [server, browser] = await Promise.all([startServer(), launchBrowser()]);
  site = await server.app.sites.create({ domain: 'example.com' });
  context = await browser.newContext({ storageState: await signInOwner(server.setupLink) });
  context.setDefaultTimeout(PATIENCE);
});
afterAll(async () => {
  await browser.close();
  await server.close();
});

test('GraphiQL runs an example as the signed-in user, and needs no other host', async () => {
  const page = await context.newPage();
  const origins = new Set();
  const complaints = [];
  page.on('request', (request) => {
    if (!request.url().startsWith('data:')) origins.add(new URL(request.url()).origin);
  });
  // Whatever the content security policy blocks shows up here instead of as a request.
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));

  await page.goto(`${server.url}/graphql`);
  await page.locator('.graphiql-query-editor').getByText('viewer').waitFor();
  expect(await page.locator('.graphiql-tab-button').allTextContents()).toEqual([
    'Sites',
    'Totals',
    'VisitorsByDay',
    'TopPages',
    'RecordHit',
  ]);
  await page.getByRole('button', { name: /Execute query/ }).click();
  await page.locator('.result-window').getByText('owner@example.com').waitFor();
  await page.getByRole('button', { name: /Show Documentation Explorer/ }).click();
  await page.getByText('Root Types').waitFor();

  expect([...origins]).toEqual([server.url]);
  expect(complaints).toEqual([]);
});

test('a page on a sibling origin can use a key, but not the cookie', async () => {
  const { token } = await server.app.access.keys.create(site.id, { name: 'App', role: 'VIEWER' });
  const pages = await servePages({ '/': 'Another frontend' });
  const page = await context.newPage();
  // The same host on another port is the same site, so SameSite lets the cookie through.
  await page.goto(pages.url('/', '127.0.0.1'));

  const outcomes = await page.evaluate(
    async ([url, token]) => {
      const query = '{ viewer { email } site(domain: "example.com") { role } }';
      const ask = (credentials, headers) =>
        fetch(url, {
          method: 'POST',
          credentials,
          headers: { 'content-type': 'application/json', ...headers },
          body: JSON.stringify({ query }),
        }).then(
          async (response) => (await response.json()).data,
          () => 'blocked',
        );
      const overSocket = new Promise((resolve) => {
        const socket = new WebSocket(url.replace('http', 'ws'), 'graphql-transport-ws');
        socket.onopen = () => socket.send(JSON.stringify({ type: 'connection_init' }));
        socket.onmessage = ({ data }) => {
          const { type, payload } = JSON.parse(data);
          if (type === 'next') resolve(payload.data);
          if (type !== 'connection_ack') return;
          socket.send(JSON.stringify({ id: '1', type: 'subscribe', payload: { query } }));
        };
      });
      return {
        key: await ask('omit', { authorization: `Bearer ${token}` }),
        cookie: await ask('include', {}),
        socket: await overSocket,
      };
    },
    [`${server.url}/graphql`, token],
  );
  await page.close();
  await pages.close();

  expect(outcomes).toEqual({
    key: { viewer: null, site: { role: 'VIEWER' } },
    cookie: 'blocked',
    socket: { viewer: null, site: null },
  });
});
