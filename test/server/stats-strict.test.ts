import { afterAll, beforeAll, expect, test } from 'vitest';
import { codesOf } from '../support/graphql-client.ts';
import { startServer } from '../support/server.ts';

const open = {
  metrics: 'pageviews visitors sessions bounceRate avgTimeOnPage firstTimeVisitors'.split(' '),
  dimensions: 'pageUrl referrer device period'.split(' '),
  filters: 'pageUrl pageId pageType referrer device browser platform'.split(' '),
};
/** What the sales grant adds. */
const granted = {
  metrics: `sales revenue avgOrderValue unitsSold customers salesConversionRate pageValue addsToCart
    cartVisitors carts cartAbandonmentRate productVisitors checkoutVisitors`.split(/\s+/),
  dimensions: ['product', 'productId'],
  filters: [],
};
const withGrant = (kind) => [...open[kind], ...granted[kind]].sort();
const samples = {
  MATCH: '"*"',
  INCLUSION: 'ONLY',
  ENTRY_OR_EXIT: 'EXIT',
  SECONDS_RANGE: '{ min: 1 }',
  ID: '"1"',
};
const CATALOGUE = `{ site(domain: "example.com") { catalogue {
  metrics { key label isAllowed metric unit isLowerBetter conflicts }
  dimensions { key isAllowed dimension }
  filters { key isAllowed kind }
} } }`;

let server;
let viewer;
let seller;
let analyst;
let catalogue;

beforeAll(async () => {
  server = await startServer();
  const site = await server.addSite({ domain: 'example.com' });
  await server.record(site.domain, [{ at: '2025-03-10T12:00:00Z' }]);
  viewer = await server.addKey(site, 'VIEWER');
  seller = await server.addKey(site, 'VIEWER', { salesGrant: true });
  analyst = await server.addKey(site, 'ANALYST');
  ({ catalogue } = (await server.graphql(CATALOGUE, {}, viewer)).site);
});
afterAll(() => server.close());

/** The keys of the entries for which a viewer gets an answer. All others must be `FORBIDDEN`. */
async function answered(entries, selectionOf, { filterOf = () => '{}', token = viewer } = {}) {
  const keys = [];
  for (const entry of entries) {
    const range = '{ from: "2025-03-10", to: "2025-03-10" }';
    const stats = `stats(range: ${range}, filter: ${filterOf(entry)}) { ${selectionOf(entry)} }`;
    const result = await server.request(`{ site(domain: "example.com") { ${stats} } }`, {}, token);
    if (!result.errors) keys.push(entry.key);
    else expect([entry.key, ...new Set(codesOf(result))]).toEqual([entry.key, 'FORBIDDEN']);
  }
  return keys.sort();
}

test.each(Object.keys(open))('the catalogue says which %s a caller may use', async (kind) => {
  const allowed = (entries) => entries.filter((it) => it.isAllowed).map((it) => it.key);
  expect(allowed(catalogue[kind]).sort()).toEqual(open[kind].toSorted());
  const ofSeller = (await server.graphql(CATALOGUE, {}, seller)).site.catalogue;
  expect(allowed(ofSeller[kind]).sort()).toEqual(withGrant(kind));
  const { site } = await server.graphql(CATALOGUE, {}, analyst);
  expect(allowed(site.catalogue[kind])).toEqual(catalogue[kind].map((it) => it.key));
});

test('the catalogue describes a metric', () => {
  expect(catalogue.metrics).toContainEqual({
    key: 'exitRate',
    label: 'Exit rate',
    isAllowed: false,
    metric: 'EXIT_RATE',
    unit: 'PERCENT',
    isLowerBetter: true,
    conflicts: ['ENTRY_PAGE', 'EXIT_PAGE', 'PRODUCT', 'PRODUCT_ID'],
  });
});

// `$key` stands for an entry's field, and `$ENUM` for its enum value.
const filled = (template) => (entry) =>
  template
    .replace(/\$key(?= })/, entry.unit === 'MONEY' ? '$key { amount }' : '$key')
    .replace('$key', entry.key)
    .replace('$ENUM', entry.metric ?? entry.dimension);

test.each([
  'totals { $key }',
  'totals { values(of: [$ENUM]) }',
  'series { metrics { $key } }',
  'compare { bounces { current } previous { totals { $key } } }',
  'breakdown(by: DEVICE) { edges { node { metrics { $key } } } }',
  'breakdown(by: DEVICE) { nodes { series { metrics { $key } } } }',
  'breakdown(by: DEVICE, orderBy: { metric: $ENUM }) { totalCount }',
  'breakdown(by: DEVICE, having: { metric: $ENUM, is: GT, value: 0 }) { totalCount }',
  'csv(by: DEVICE, metrics: $ENUM)',
  'csv(by: DEVICE, metrics: PAGEVIEWS, having: { metric: $ENUM, is: GT, value: 0 })',
])('a viewer gets only the open metrics, and sales only by grant, from %s', async (template) => {
  expect(await answered(catalogue.metrics, filled(template))).toEqual(open.metrics.toSorted());
  expect(await answered(catalogue.metrics, filled(template), { token: seller })).toEqual(
    withGrant('metrics'),
  );
});

test.each(['compare { $key { rateChange } }', 'compare { changes(of: [$ENUM]) { current } }'])(
  'the fixed card adds bounces, and nothing else: %s',
  async (template) => {
    const expected = [...open.metrics, 'bounces'].sort();
    expect(await answered(catalogue.metrics, filled(template))).toEqual(expected);
    expect(await answered(catalogue.metrics, filled(template), { token: seller })).toEqual(
      [...expected, ...granted.metrics].sort(),
    );
  },
);

test.each(['breakdown(by: $ENUM) { totalCount }', 'csv(by: $ENUM, metrics: PAGEVIEWS)'])(
  'a viewer gets only the open dimensions from %s',
  async (template) => {
    const keys = await answered(catalogue.dimensions, filled(template));
    expect(keys).toEqual(open.dimensions.toSorted());
  },
);

test.each(['breakdown(by: $ENUM) { totalCount }', 'csv(by: $ENUM, metrics: REVENUE)'])(
  'the sales grant adds products, and no other dimension, to %s',
  async (template) => {
    const keys = await answered(catalogue.dimensions, filled(template), { token: seller });
    expect(keys).toEqual(withGrant('dimensions'));
  },
);

test('a viewer cannot order by a closed dimension', async () => {
  const closed = catalogue.dimensions.filter(({ key }) => !open.dimensions.includes(key));
  const template = 'breakdown(by: DEVICE, orderBy: { dimension: $ENUM }) { totalCount }';
  expect(await answered(closed, filled(template))).toEqual([]);
});

test.each(['{ $field }', '{ or: [{ device: "mobile" }, { and: [{ not: { $field } }] }] }'])(
  'a viewer may use only the open filters in %s',
  async (template) => {
    const filterOf = ({ key, kind }) => template.replace('$field', `${key}: ${samples[kind]}`);
    const keys = await answered(catalogue.filters, () => 'compare { bounces { current } }', {
      filterOf,
    });
    expect(keys).toEqual(open.filters.toSorted());
  },
);

test('a viewer gets suggestions only for the open filters', async () => {
  const filterable = catalogue.dimensions.filter(({ key }) =>
    catalogue.filters.some((filter) => filter.key === key),
  );
  const keys = await answered(filterable, filled('suggestions(dimension: $ENUM) { value }'));
  expect(keys).toEqual(open.filters.toSorted());
});
