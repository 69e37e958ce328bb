import iconv from 'iconv-lite';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { raw } from '../../server/columns/sql.ts';
import { packagePath } from '../../server/shared/package-path.ts';
import { bearer } from '../support/graphql-client.ts';
import { sellerOn } from '../support/marketplace.ts';
import { startServer } from '../support/server.ts';

const server = await startServer({ limits: { sellerUploadBytes: 100_000 } });
afterAll(() => server.close());

const tabs = (...lines) => lines.map((line) => `${line.replaceAll('|', '\t')}\r\n`).join('');

const orders = (...lines) =>
  tabs(
    'amazon-order-id|purchase-date|order-status|sales-channel|product-name|sku|asin|item-status|quantity|currency|item-price',
    ...lines,
  );
const order = ({
  id = 1,
  day = 10,
  price = '10.00',
  title = 'Mug',
  at = 'com',
  in: money = 'USD',
}) =>
  `111-${id}|2025-01-${day}T20:00:00+00:00|Shipped|Amazon.${at}|${title}|A|B000000001|Shipped|1|${money}|${price}`;

const transactions = (...lines) =>
  [
    '"All amounts in USD, unless specified"',
    'date/time,settlement id,type,order id,sku,description,quantity,marketplace,product sales,selling fees,fba fees,other transaction fees,other,total',
    ...lines,
  ].join('\n');
const sale = (day, id = 1, time = '10:00:00 AM') =>
  `"Jan ${day}, 2025 ${time} PST",1,Order,111-${id},A,Mug,1,amazon.com,20.00,-3.00,0,0,0,17.00`;

const sales = async (seller, input?) => (await seller.totals(input)).totalSalesMoney;
const titles = async (seller, marketplace) =>
  (await seller.read(`marketplaceProducts(marketplace: ${marketplace}) { nodes { title } }`))
    .marketplaceProducts.nodes;

test('a settlement amount with a decimal comma', async () => {
  const seller = await sellerOn(server);
  const file = tabs(
    'settlement-id|settlement-start-date|settlement-end-date|deposit-date|total-amount|currency|transaction-type|order-id|marketplace-name|amount-type|amount-description|amount|posted-date|posted-date-time|sku|quantity-purchased',
    '7|01.01.2025 07:00:00 UTC|15.01.2025 07:00:00 UTC|17.01.2025 07:00:00 UTC|1141,18|EUR||||||||||',
    '7||||||Order|302-1|Amazon.de|ItemPrice|Principal|1141,18|14.01.2025|14.01.2025 07:49:55 UTC|A|1',
  );
  expect(await seller.upload(file)).toMatchObject({ status: 200 });
  expect(await sales(seller, { marketplace: 'DE' })).toBe('1141.18');
});

test('an unclosed quote in a title loses no row', async () => {
  const seller = await sellerOn(server);
  await seller.upload(orders(order({ title: '"12 inch pan' }), order({ id: 2 }), order({ id: 3 })));
  expect(await sales(seller)).toBe('30.00');
});

test('identical lines are both kept, and the same file again adds nothing', async () => {
  const seller = await sellerOn(server);
  for (let time = 0; time < 2; time++) await seller.upload(transactions(sale(5), sale(5)));
  expect(await sales(seller)).toBe('40.00');
  const { marketplaceImports } = await seller.read(
    'marketplaceImports { nodes { rows newRows knownRows files { total marketplaces { from } } } }',
  );
  const files = [{ total: expect.stringMatching(/^34/), marketplaces: [{ from: '2025-01-05' }] }];
  expect(marketplaceImports.nodes).toEqual([
    { rows: 2, newRows: 0, knownRows: 2, files },
    { rows: 2, newRows: 2, knownRows: 0, files },
  ]);
});

test.each([
  ['shift_jis', 'JP', { title: '日本の急須セット', at: 'co.jp', in: 'JPY', price: '1000' }],
  ['windows-1252', 'DE', { title: 'Größe – Café', at: 'de', in: 'EUR' }],
])('text in %s stays intact', async (encoding, marketplace, line) => {
  const seller = await sellerOn(server);
  await seller.upload(iconv.encode(orders(order(line)), encoding));
  expect(await titles(seller, marketplace)).toEqual([{ title: line.title }]);
});

test('a monthly ledger is the balance at the end of the month', async () => {
  const seller = await sellerOn(server);
  const file = tabs(
    'Date|FNSKU|ASIN|MSKU|Title|Disposition|Starting Warehouse Balance|Ending Warehouse Balance|Location',
    '04/2023|X1|B000000001|A|Mug|SELLABLE|50|42|US',
  );
  await seller.upload(file, { marketplace: 'US' });
  const input = { range: { from: '2023-04-29', to: '2023-04-30' }, granularity: 'DAILY' };
  expect(await seller.report('row(key: "inventoryBalanceUnits") { values }', input)).toEqual({
    row: { values: [null, '42'] },
  });
});

test('overlapping reports never add up, and a SKU joins the ASIN that it gets later', async () => {
  const seller = await sellerOn(server);
  await seller.upload(transactions(sale(10), sale(12, 2)));
  await seller.upload(orders(order({}), order({ id: 2, day: 11 }), order({ id: 3, day: 13 })));
  const { row, coverage } = await seller.report(`coverage { quantity source from to }
    row(key: "totalSalesMoney") { products { nodes { id total } } }`);
  expect(row.products.nodes).toEqual([{ id: 'B000000001', total: '50.00' }]);
  expect(coverage.filter(({ quantity }) => quantity === 'SALES')).toMatchObject([
    { source: 'TRANSACTIONS', from: '2025-01-10', to: '2025-01-12' },
    { source: 'ALL_ORDERS', from: '2025-01-13', to: '2025-01-13' },
  ]);
});

test('a campaign report and an invoice do not repeat the spend of a product report', async () => {
  const seller = await sellerOn(server);
  const invoice = (day) =>
    `"Jan ${day}, 2025 10:00:00 AM PST",1,Service Fee,,,Cost of Advertising,,,0,0,0,-9.00,0,-9.00`;
  const heading = 'Date,Currency,Campaign Name,Spend,7 Day Total Sales,7 Day Total Units (#)';
  const line = '"Jan 10, 2025",USD,Mugs,5.00,20.00,1';
  for (const file of [
    `${heading},Advertised SKU,Advertised ASIN\n${line},A,B000000001`,
    `${heading}\n${line}`,
    transactions(invoice(10), invoice(20)),
  ]) {
    expect(await seller.upload(file, { marketplace: 'US' })).toMatchObject({ status: 200 });
  }
  expect(await seller.totals()).toMatchObject({
    sponsoredProductsSpend: '-5.00',
    invoicedAdSpend: '-9.00',
    adSalesMoney: '20.00',
  });
});

test("days are UTC unless the marketplace's zone is asked for", async () => {
  const seller = await sellerOn(server);
  await seller.upload(transactions(sale(31, 1, '11:00:00 PM')));
  expect(await sales(seller)).toBe('0.00');
  expect(await sales(seller, { zone: 'MARKETPLACE' })).toBe('20.00');
});

test('undoing an import brings back the rows and costs that it replaced', async () => {
  const seller = await sellerOn(server);
  await seller.setCost('A', '2');
  const first = await seller.upload(orders(order({})));
  const second = await seller.upload(orders(order({ price: '12.00' })));
  const template = (await seller.read('marketplaceCostTemplate(marketplace: US)'))
    .marketplaceCostTemplate;
  const sheet = await seller.upload(template.replace('US,A,2,', 'US,A,3,'));
  expect(await seller.totals()).toMatchObject({ totalSalesMoney: '12.00', cogs: '-3.00' });
  await seller.undo(second.importId);
  await seller.undo(sheet.importId);
  expect(await seller.totals()).toMatchObject({ totalSalesMoney: '10.00', cogs: '-2.00' });
  expect((await (await sellerOn(server)).undo(first.importId)).userErrors).toHaveLength(1);
  await seller.undo(first.importId);
  expect(await sales(seller)).toBe('0.00');
});

test('an upload says what it lacks, and stores nothing when it is refused', async () => {
  const seller = await sellerOn(server);
  const answer = async (...args) => {
    const { status, errors } = await seller.upload(...args);
    return [status, errors?.[0].extensions.code];
  };
  const stock = tabs('sku|fnsku|asin|afn-fulfillable-quantity', 'A|X1|B000000001|3');
  const analyst = bearer(await server.addKey(seller.site, 'ANALYST'));
  expect(await answer(stock, { date: '2025-01-05' })).toEqual([422, 'NEEDS_MARKETPLACE']);
  expect(await answer(stock, { marketplace: 'US' })).toEqual([422, 'NEEDS_DATE']);
  expect(await answer(stock, { marketplace: 'XX' })).toEqual([400, 'BAD_USER_INPUT']);
  expect(await answer(stock, {}, {})).toEqual([401, 'UNAUTHENTICATED']);
  expect(await answer(stock, {}, analyst)).toEqual([403, 'FORBIDDEN']);
  expect(await answer('x'.repeat(100_001))).toEqual([413, 'LIMIT_EXCEEDED']);
  expect(await answer(transactions(sale(5), sale(66)))).toEqual([400, 'BAD_USER_INPUT']);
  const where = { siteId: seller.site.id };
  expect(await server.app.database.marketplaceImport.count({ where })).toBe(0);
});

test('a lost table and a rebuild give the same figures', async () => {
  const seller = await sellerOn(server);
  await seller.upload(transactions(sale(5)));
  const before = await seller.totals();
  for (const table of ['marketplace_facts', 'marketplace_days']) {
    await server.app.columns.execute(raw(`DROP TABLE ${table} SYNC`));
  }
  expect(await vi.waitFor(() => seller.totals(), 30_000)).toEqual(before);
  await server.graphql(`mutation { columnsRebuild(site: "${seller.site.domain}") { months } }`);
  expect(await seller.totals()).toEqual(before);
});

test('a killed import counts for nothing, and is swept', async () => {
  const seller = await sellerOn(server);
  const { database, marketplaceImports } = server.app;
  const path = join(server.directory, 'large.csv');
  const lines = Array.from({ length: 60_000 }, (_, id) => sale(5, id));
  await writeFile(path, transactions(lines.join('\n')));
  const args = [packagePath('dist/cli.js'), 'import', 'marketplace', path];
  const child = spawn(process.execPath, [...args, '--site', seller.site.domain], {
    env: { FOOTFALL_DATA: server.directory, DATABASE_URL: server.app.config.databaseUrl },
  });
  const where = { siteId: seller.site.id };
  const batches = () => database.marketplaceBatch.count({ where: { import: where } });
  try {
    await expect.poll(batches, { interval: 10 }).toBeGreaterThan(0);
  } finally {
    child.kill('SIGKILL');
  }
  await once(child, 'exit');

  expect(await sales(seller)).toBe('0.00');
  await database.marketplaceImport.updateMany({ where, data: { touchedAt: new Date(0) } });
  await marketplaceImports.sweep();
  expect(await batches()).toBe(0);
});

test("a partner's ad spend that is repeated for a second window is refused", async () => {
  const seller = await sellerOn(server);
  const send = (attributionWindow) => {
    const ad = { type: 'PRODUCTS', spend: '-20' };
    return seller.send([{ date: '2025-01-02', sku: 'A', ads: [ad, { ...ad, attributionWindow }] }]);
  };
  expect((await send(14)).userErrors).toMatchObject([
    { message: expect.stringContaining('spend for one window') },
  ]);
  expect((await seller.totals()).totalSpentOnAds).toBe('0.00');
  expect((await send(7)).userErrors).toEqual([]);
  expect((await seller.totals()).totalSpentOnAds).toBe('-40.00');
});
