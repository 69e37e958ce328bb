// Runs the GraphQL of every page, in the order in which the page gives it.
import { parse } from 'graphql';
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../server/shared/package-path.ts';
import { bearer, follow, send } from '../support/graphql-client.ts';
import { chrome } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

const DOMAIN = 'example.com';
const VISITOR = 'mjh0q2k1x7c4p9ab';

/** For variables that a page leaves to its reader. A JSON block right after an example wins. */
const usualVariables = {
  site: DOMAIN,
  domain: DOMAIN,
  range: { from: '2025-03-01', to: '2025-03-31' },
  order: { id: 'A1', platform: 'My shop', currency: 'USD', total: '24.50', items: [] },
};

function examplesOf(page) {
  const text = readFileSync(packagePath(page), 'utf8');
  const find = (pattern, read) => [...text.matchAll(pattern)].map(read);
  return [
    ...find(/```graphql\n([^`]*)```(?:\s*```json\n([^`]*)```)?/g, ([, query, json]) => ({
      query,
      variables: json && JSON.parse(json),
    })),
    ...find(/(?:-d|--data|--json) '(\{\s*"query"[^']*)'/g, ([, body]) => JSON.parse(body)),
    ...find(/footfall query '([^'…]+)'/g, ([, query]) => ({ query })),
  ].map((example, index) => ({ page, number: index + 1, ...example }));
}

const pages = [
  ...readdirSync(packagePath()),
  ...readdirSync(packagePath('docs'), { recursive: true }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));
const examples = pages.flatMap(examplesOf);

let server;

beforeAll(async () => {
  server = await startServer({ clock: { now: () => Date.UTC(2026, 1, 1, 12) } });
  await server.addSite({ domain: DOMAIN });
  // In the ranges that the examples ask for, so that the fields of their rows run too.
  const times = ['2025-03-10T10:00:00Z', '2026-01-10T10:00:00Z', '2026-02-01T11:59:50Z'];
  await server.record(
    DOMAIN,
    times.flatMap((at) =>
      ['/', '/blog/a'].map((path) => ({ at, path, visitor: VISITOR, userAgent: chrome() })),
    ),
  );
  await server.graphql(`mutation {
    goalCreate(site: "${DOMAIN}", goal: { title: "Paid", type: HOOK, hook: "order_paid", status: ACTIVE }) {
      goal { id }
    }
  }`);
});
afterAll(() => server.close());

test('every block of GraphQL is found', () => {
  for (const page of pages) {
    const fences = readFileSync(packagePath(page), 'utf8').split(/```graphql|"query":/).length - 1;
    expect(examplesOf(page).length, page).toBeGreaterThanOrEqual(fences);
  }
  expect(examplesOf('README.md')).not.toEqual([]);
});

test.for(examples)('$page, example $number', async ({ query, variables }) => {
  const headers = bearer(server.app.access.operatorToken);

  async function firstResult() {
    const subscription = follow(server.url, 'socket', query, headers);
    onTestFinished(() => void subscription.stop());
    await expect.poll(() => subscription.results).not.toEqual([]);
    return subscription.results[0];
  }
  const ask = (operationName) =>
    send(
      `${server.url}/graphql`,
      'POST',
      { 'content-type': 'application/json', ...headers },
      JSON.stringify({ query, operationName, variables: { ...usualVariables, ...variables } }),
    );

  const operations = parse(query).definitions.filter(({ operation }) => operation);
  expect(operations).not.toEqual([]);
  for (const { operation, name } of operations) {
    const { data, errors } = await (operation === 'subscription'
      ? firstResult()
      : ask(name?.value));
    expect(errors).toBeUndefined();
    // An unknown site is null, and nothing below it would have run.
    expect(data.site).not.toBeNull();
    expect(Object.values(data).flatMap((payload) => payload?.userErrors ?? [])).toEqual([]);
  }
});
