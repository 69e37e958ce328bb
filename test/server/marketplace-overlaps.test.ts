import { afterAll, expect, test } from 'vitest';
import { sellerOn } from '../support/marketplace.ts';
import { csv, tabs } from '../support/seller-files.ts';
import { startServer } from '../support/server.ts';

const server = await startServer();
afterAll(() => server.close());

async function sellerWith(...files) {
  const seller = await sellerOn(server);
  for (const file of files) {
    expect(await seller.upload(file, { marketplace: 'US' })).toMatchObject({ status: 200 });
  }
  return seller;
}

const transactions = (...lines) =>
  csv(
    'All amounts in USD',
    'date/time|type|order id|sku|description|quantity|marketplace|product sales|other transaction fees|total',
    ...lines,
  );
const posted = (day, id, price) =>
  `Jan ${day}, 2025 10:00:00 AM PST|Order|${id}|A|Mug|1|amazon.com|${price}|0|${price}`;
const invoice = (day, amount) =>
  `Jan ${day}, 2025 10:00:00 AM PST|Service Fee|||Cost of Advertising|||0|${amount}|${amount}`;

const orders = (...lines) =>
  tabs(
    'amazon-order-id|purchase-date|order-status|sales-channel|sku|quantity|currency|item-price',
    ...lines.map(
      ([day, id, price]) =>
        `${id}|2025-01-${day}T20:00:00+00:00|Shipped|Amazon.com|A|1|USD|${price}`,
    ),
  );

test('an order in transit at either end of the transactions counts once', async () => {
  const seller = await sellerWith(
    orders(
      [10, 'before', 1],
      [11, 'into', 2],
      [13, 'never-posted', 4],
      [21, 'inside', 8],
      [22, 'out-of', 16],
      [24, 'after', 32],
    ),
    transactions(posted(12, 'into', 2), posted(22, 'inside', 8)),
  );
  const { buckets, row } = await seller.report(
    'buckets { from } row(key: "totalSalesMoney") { values }',
    { granularity: 'DAILY' },
  );
  const sales = buckets.map(({ from }, at) => [Number(from.slice(8)), Number(row.values[at])]);
  expect(Object.fromEntries(sales.filter(([, amount]) => amount))).toEqual({
    10: 1,
    12: 2,
    22: 8,
    23: 16,
    24: 32,
  });

  await seller.upload(transactions(posted(23, 'other', 64), posted(25, 'out-of', 16)));
  expect((await seller.totals()).totalSalesMoney).toBe('91.00');
});

const layouts = {
  sponsoredProductsSpend: ['Advertised SKU|7 Day Total Sales', 'A|'],
  sponsoredBrandsSpend: ['5 Second Views|14 Day Total Sales', '0|'],
};
const adsOf =
  (row) =>
  (...lines) =>
    csv(
      `Date|Currency|Campaign Name|Spend|${layouts[row][0]}`,
      ...lines.map(
        ([day, name, spend, sales = 0]) =>
          `2025-01-${day}|USD|${name}|${spend}|${layouts[row][1]}${sales}`,
      ),
    );

test.each(Object.keys(layouts))('%s: reports split by campaign add up', async (row) => {
  const ads = adsOf(row);
  const seller = await sellerWith(
    ads([10, 'Auto', 1], [11, 'Auto', 2], [12, 'Auto', 4]),
    // One equal day is chance.
    ads([10, 'Exact', 1], [11, 'Exact', 8], [12, 'Exact', 16]),
    ads([12, 'Auto', 32]),
  );
  expect((await seller.totals())[row]).toBe('-60.00');
});

test.each(Object.keys(layouts))('%s: a renamed campaign counts once', async (row) => {
  const ads = adsOf(row);
  const seller = await sellerWith(
    ads([10, 'Old', 1], [11, 'Old', 2, 10], [12, 'Old', 3], [11, 'Kept', 2]),
    ads([11, 'New', 2, 30], [12, 'New', 4], [13, 'New', 8], [11, 'Kept', 2]),
  );
  expect(await seller.totals()).toMatchObject({ [row]: '-17.00', adSalesMoney: '30.00' });
  await seller.upload(ads([10, 'New', 16]), { marketplace: 'US' });
  expect((await seller.totals())[row]).toBe('-32.00');
});

test('an invoice beyond the ads reports is shown and pointed out, but not counted twice', async () => {
  const seller = await sellerWith(
    adsOf('sponsoredProductsSpend')([10, 'Auto', 5], [12, 'Auto', 1]),
    transactions(invoice(11, -20), invoice(20, -9)),
  );
  expect(await seller.totals()).toMatchObject({
    totalSpentOnAds: '-15.00',
    repeatedAdInvoices: '-20.00',
  });
  const { notes, coverage } = await seller.report('notes coverage { quantity from to }');
  expect(notes.join()).toContain('invoiced 14.00 USD more');
  expect(coverage.filter(({ quantity }) => quantity === 'AD_INVOICES')).toMatchObject([
    { from: '2025-01-13', to: '2025-01-20' },
  ]);

  await seller.upload(adsOf('sponsoredBrandsSpend')([10, 'Brand', 14]), { marketplace: 'US' });
  expect((await seller.totals()).totalSpentOnAds).toBe('-29.00');
  expect((await seller.report('notes')).notes.join()).not.toContain('more than');
});
