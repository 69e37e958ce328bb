import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { readSheet } from 'read-excel-file/node';
import { afterAll, expect, test } from 'vitest';
import { demoMarketplace } from '../../server/demo/parts/marketplace.ts';
import { codesOf } from '../support/graphql-client.ts';
import { sellerOn } from '../support/marketplace.ts';
import { startServer } from '../support/server.ts';

const server = await startServer({ clock: { now: () => Date.parse('2025-06-01T12:00:00Z') } });
afterAll(() => server.close());

const range = { from: '2025-01-01', to: '2025-01-10' };

/** 100 in stock, then 10 sold at 20 for a cost of 4, and 10 at 30 for a cost of 5. */
async function example() {
  const seller = await sellerOn(server);
  await seller.setCost('A', '4');
  await seller.setCost('A', '5', '2025-01-05');
  const sale = { units: 10, revenue: '200', promotions: '-10', referralAndFulfillment: '-50' };
  const others = { warehouse: '-6', reimbursements: '8', refundUnits: 2, refundMoney: '-40' };
  const ads = [
    { type: 'PRODUCTS', spend: '-20', sales: '80', units: 4 },
    { type: 'PRODUCTS', attributionWindow: 14, sales: '600', units: 25 },
    { type: 'BRANDS', spend: '-5' },
    { type: 'BRANDS_VIDEO', spend: '-3' },
    { type: 'DISPLAY', spend: '-2' },
  ];
  await seller.send([
    { date: '2024-12-31', sku: 'A', asin: 'B01', parentAsin: 'P', title: '=1+1', inventory: 100 },
    { date: '2025-01-02', sku: 'A', ...sale, ...others, ads },
    { date: '2025-01-06', sku: 'A', units: 10, revenue: '300', sellableReturns: 1 },
    { date: '2025-01-03', fees: [{ label: '=Subscription', amount: '-7' }] },
  ]);
  return seller;
}
const worked = await example();

test('every formula has its worked value', async () => {
  expect(await worked.totals({ range })).toEqual({
    totalSalesUnits: '20',
    adSalesUnits: '4',
    organicSalesUnits: '16',
    totalSalesMoney: '500.00',
    adSalesMoney: '80.00',
    organicSalesMoney: '420.00',
    totalRefundsMoney: '-40.00',
    totalRefundsUnits: '2',
    referralAndFulfillmentFee: '-50.00',
    warehouseFee: '-6.00',
    reimburseProvision: '8.00',
    totalSpentOnAds: '-30.00',
    sponsoredProductsSpend: '-20.00',
    sponsoredBrandsSpend: '-5.00',
    sponsoredBrandsVideoSpend: '-3.00',
    sponsoredDisplaySpend: '-2.00',
    promotionalDiscounts: '-10.00',
    acos: '37.5',
    tacos: '6',
    cpi: '1.50',
    maximumSalesPrice: '30.00',
    minimumSalesPrice: '20.00',
    averageSalePrice: '25.00',
    salesVelocity: '2',
    inventoryBalanceUnits: '80',
    inventoryBalanceMoney: '320.00',
    operationalTurnover: '22.2222', // 20 ÷ 90
    financialTurnover: '25', // 90 ÷ 360
    dio: '135',
    payout: '382.00',
    payoutPerPiece: '19.10',
    cogs: '-90.00',
    returnedCog: '5.00',
    pnl: '297.00',
    pnlPerPiece: '14.85',
    markup: '455.5556', // 20.5 ÷ 4.5
    marginPerPiece: '59.4',
    netProfit: '280.00',
    'fee:=Subscription': '-7.00',
  });
});

test('ratios without a denominator are 0, and a return is credited without sales', async () => {
  const seller = await sellerOn(server);
  await seller.setCost('A', '4');
  const ads = [{ type: 'PRODUCTS', spend: '-9' }];
  await seller.send([{ date: '2025-01-02', sku: 'A', sellableReturns: 2, ads }]);
  const totals = await seller.totals();
  const ratios = `acos tacos cpi averageSalePrice operationalTurnover financialTurnover dio
    payoutPerPiece pnlPerPiece markup marginPerPiece`.split(/\s+/);
  for (const key of ratios) expect(totals[key], key).toMatch(/^0(\.00)?$/);
  expect(totals).toMatchObject({ returnedCog: '8.00', pnl: '-1.00', maximumSalesPrice: null });
});

test('the promo switch moves ad spend and PNL, but not net profit', async () => {
  expect(await worked.totals({ range, promoInAdSpend: true })).toMatchObject({
    totalSpentOnAds: '-40.00',
    acos: '50',
    payout: '372.00',
    pnl: '287.00',
    netProfit: '280.00',
  });
});

test('a window is used where there is one, and a stand-in is named', async () => {
  const ask = (attributionWindow) =>
    worked.report('notes row(key: "organicSalesUnits") { total }', { attributionWindow });
  expect(await ask(14)).toEqual({ notes: [], row: { total: '-5' } });
  expect(await ask(1)).toEqual({
    notes: [expect.stringContaining('Sponsored Products uses the 7-day')],
    row: { total: '16' },
  });
});

test('inventory is estimated from the last count, and never below 0', async () => {
  const seller = await sellerOn(server);
  const days = [{ units: 1 }, { inventory: 5, units: 2 }, { units: 3 }, { units: 9 }];
  await seller.send(days.map((day, at) => ({ date: `2025-01-0${at + 1}`, sku: 'A', ...day })));
  const selection = `row(key: "inventoryBalanceUnits") { values estimated }
    productsWithoutCost { totalCount nodes { id } } previous { range { from to } }`;
  const input = { range: { from: '2025-01-01', to: '2025-01-04' }, granularity: 'DAILY' };
  expect(await seller.report(selection, input)).toEqual({
    row: { values: [null, '5', '2', '0'], estimated: [false, false, true, true] },
    productsWithoutCost: { totalCount: 1, nodes: [{ id: 'A' }] },
    previous: { range: { from: '2024-12-28', to: '2024-12-31' } },
  });
});

test('stock without a cost is flagged too, unless there is none of it', async () => {
  const seller = await sellerOn(server);
  await seller.setCost('COSTED', '4');
  const stock = { COSTED: 5, FREE: 5, GONE: 0 };
  await seller.send(
    Object.entries(stock).map(([sku, inventory]) => ({ date: '2025-01-02', sku, inventory })),
  );
  expect(await seller.report('productsWithoutCost { totalCount nodes { id } }', { range })).toEqual(
    {
      productsWithoutCost: { totalCount: 1, nodes: [{ id: 'FREE' }] },
    },
  );
});

test('buckets follow the calendar and are cut to the range', async () => {
  const days = async (granularity, from, to) =>
    (await worked.report('buckets { days }', { granularity, range: { from, to } })).buckets.map(
      (bucket) => bucket.days,
    );
  expect(await days('WEEKLY', '2025-01-01', '2025-01-14')).toEqual([5, 7, 2]);
  expect(await days('MONTHLY', '2024-01-31', '2024-03-01')).toEqual([1, 29, 1]);
  expect(await days('QUARTERLY', '2024-02-29', '2024-07-01')).toEqual([32, 91, 1]);
  expect(await days('YEARLY', '2023-12-30', '2025-01-01')).toEqual([2, 366, 1]);
});

test.each([
  { range: { from: '2025-01-01', to: '2999-01-01' } },
  { attributionWindow: 30 },
  { products: ['nothing'] },
])('%j is refused', async (input) => {
  expect(codesOf(await worked.ask('currency', input))).toEqual(['BAD_USER_INPUT']);
});

test('sums agree over days, granularities, products and parents', async () => {
  const fact = fc.record({
    day: fc.integer({ min: 0, max: 119 }),
    product: fc.integer({ min: 0, max: 5 }),
    cents: fc.integer({ min: 1, max: 99_999 }),
    units: fc.integer({ min: 1, max: 9 }),
  });
  const facts = fc.uniqueArray(fact, {
    minLength: 15,
    selector: (it) => `${it.day} ${it.product}`,
  });
  const cents = (values) => values.reduce((sum, value) => sum + Math.round(value * 100), 0);

  await fc.assert(
    fc.asyncProperty(facts, async (drawn) => {
      const seller = await sellerOn(server);
      await seller.setCost('S1', '0.07');
      await seller.send(
        drawn.map(({ day, product, units, cents }) => ({
          date: new Date(Date.UTC(2024, 10, 1 + day)).toISOString().slice(0, 10),
          ...(product && { sku: `S${product}`, asin: `B${product}` }),
          ...(product > 1 && { parentAsin: `P${product % 2}` }),
          units,
          revenue: (cents / 100).toFixed(2),
        })),
      );
      const expected = drawn.reduce(
        (sum, it) => sum + it.cents - (it.product === 1 ? 7 * it.units : 0),
        0,
      );
      const range = { from: '2024-11-01', to: '2025-02-28' };
      const granularities = ['DAILY', 'WEEKLY', 'MONTHLY', 'QUARTERLY', 'YEARLY'];
      for (const [index, granularity] of granularities.entries()) {
        const input = { range, granularity, grouping: index % 2 ? 'PARENT' : 'ASIN' };
        const { row } = await seller.report(
          'row(key: "netProfit") { total values products { nodes { id kind total values } } }',
          input,
        );
        const lines = row.products.nodes;
        expect([cents([row.total]), cents(row.values)]).toEqual([expected, expected]);
        row.values.forEach((value, at) =>
          expect(cents(lines.map(({ values }) => values[at]))).toBe(cents([value])),
        );
        const parent = lines.find(({ kind }) => kind === 'PARENT');
        if (!parent) continue;
        const { row: only } = await seller.report(
          `row(key: "netProfit") { total products(parent: "${parent.id}") { nodes { total } } }`,
          { ...input, products: [parent.id] },
        );
        expect(only.total).toBe(parent.total);
        expect(cents(only.products.nodes.map(({ total }) => total))).toBe(cents([parent.total]));
      }
    }),
    { seed: 1, numRuns: 4 },
  );
});

test('the workbook has the layout given, with numbers as numbers and text as text', async () => {
  const { workbook } = await worked.report(
    `workbook(rows: [{ key: "acos" }, { key: "fee:=Subscription" },
      { key: "netProfit", expanded: true, parents: ["P"] }])`,
    { range, grouping: 'PARENT' },
  );
  const file = Buffer.from(workbook, 'base64');
  expect(await readSheet(file)).toEqual([
    ['Metric', '2025-01-01 – 2025-01-10', 'Total'],
    ['ACOS', 0.375, 0.375],
    ['=Subscription', -7, -7],
    ['Net Profit', 280, 280],
    ['P =1+1', 287, 287],
    ['B01 =1+1', 287, 287],
    ['Unassigned', -7, -7],
  ]);
  const parts = unzipSync(file);
  expect(strFromU8(parts['xl/worksheets/sheet1.xml'])).not.toContain('<f>');
  expect(strFromU8(parts['xl/styles.xml'])).toMatch(/0\.00%.*#,##0\.00 &quot;USD&quot;/s);
});

test("the workbook compares parents and products too, not only each metric's total", async () => {
  const { workbook } = await worked.report(
    'workbook(withPrevious: true, rows: [{ key: "totalSalesMoney", expanded: true, parents: ["P"] }])',
    { range: { from: '2025-01-06', to: '2025-01-10' }, grouping: 'PARENT' },
  );
  expect(await readSheet(Buffer.from(workbook, 'base64'))).toEqual([
    ['Metric', '2025-01-06 – 2025-01-10', 'Total', 'Previous period', 'Change'],
    ['Total Sales Money', 300, 300, 200, 0.5],
    ['P =1+1', 300, 300, 200, 0.5],
    ['B01 =1+1', 300, 300, 200, 0.5],
  ]);
});

test('a layout belongs to one person, and can be reset', async () => {
  const { database, marketplace } = server.app;
  const [ann, bob] = await Promise.all(
    ['ann@example.com', 'bob@example.com'].map(async (email) => {
      const data = { email, passwordHash: '', createdAt: new Date() };
      return { kind: 'user', userId: (await database.user.create({ data })).id };
    }),
  );
  const [layout, none] = [
    { order: ['pnl'], hidden: ['dio'] },
    { order: [], hidden: [] },
  ];
  await marketplace.layouts.save(ann, worked.site, layout);
  expect(await marketplace.layouts.of(ann, worked.site)).toEqual(layout);
  expect(await marketplace.layouts.of(bob, worked.site)).toEqual(none);
  await marketplace.layouts.reset(ann, worked.site);
  expect(await marketplace.layouts.of(ann, worked.site)).toEqual(none);
});

test('the demo seller makes a profit, and a second start adds nothing', async () => {
  const seller = await sellerOn(server);
  for (let start = 0; start < 2; start++) await demoMarketplace(server.app).prepare(seller.site);
  const { nodes } = (
    await seller.read('marketplaceImports { nodes { files { marketplaces { from to } } } }')
  ).marketplaceImports;
  expect(nodes).toHaveLength(1);
  const totals = await seller.totals({ range: nodes[0].files[0].marketplaces[0] });
  expect(Number(totals.netProfit)).toBeGreaterThan(0);
});
