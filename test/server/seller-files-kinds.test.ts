import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { csv, ledgerHeader, ordersHeader, read, tabs } from '../support/seller-files.ts';

describe('All Orders', () => {
  const order = (id: number, title: string, site = 'Amazon.com|USD', status = 'Shipped') => {
    const [channel, currency] = site.split('|');
    return `${id}|2025-03-03T23:00:00-08:00|${status}|${channel}|${title}|S${id}|B0MUG0000${id}|2|${currency}|24.00|4.00|3.00|1.50|Springfield`;
  };

  test.each([
    ['Amazon.com|USD', 24],
    ['Amazon.de|EUR', 20],
  ])('revenue on %s is without tax', async (site, revenue) => {
    const file = await read(tabs(ordersHeader, order(1, 'Mug', site)));
    expect(file.sums).toEqual({ revenue, units: 2, promotions: -1.5, 'other:Shipping credits': 3 });
    expect(file.facts[0]?.when).toBe(Date.parse('2025-03-04T07:00:00Z'));
    expect(JSON.stringify(file)).not.toContain('Springfield');
  });

  test('unclosed quotes lose no row', async () => {
    const titles = ['"Best mug', 'Plate', 'Pan 12"', '"A" grade'];
    const file = await read(tabs(ordersHeader, ...titles.map((title, id) => order(id, title))));
    expect(file.products.map(({ title }) => title)).toEqual(titles);
    expect(file.sums.units).toBe(8);
  });

  test('identical lines both count', async () => {
    const file = await read(tabs(ordersHeader, order(1, 'Mug'), order(1, 'Mug')));
    expect(file).toMatchObject({ rows: 2, sums: { units: 4, revenue: 48 } });
  });

  test.each([
    ['shift_jis', 'Amazon.co.jp|JPY', 'ソフト表紙ノート'],
    ['shift_jis', 'Amazon.co.jp|JPY', '茶'],
    ['windows-1252', 'Amazon.de|EUR', 'Käse™ – 5 €'],
    ['windows-1252', 'Amazon.fr|EUR', 'Télécommande préférée d’Anna'],
  ])('text survives %s from %s: %s', async (encoding, site, title) => {
    const file = await read(iconv.encode(tabs(ordersHeader, order(1, title, site)), encoding));
    expect(file.products[0]?.title).toBe(title);
  });

  test('a cancelled order replaces itself with zeros, and other shops are left out', async () => {
    const shipped = await read(tabs(ordersHeader, order(1, 'Mug')));
    const later = await read(
      tabs(ordersHeader, order(1, 'Mug', undefined, 'Cancelled'), order(2, 'Mug', 'Non-Amazon|')),
    );
    expect(later.keys).toEqual(shipped.keys);
    expect(later.sums).toEqual({ revenue: 0, units: 0 });
    expect(later.notes.join()).toContain('left out (1 row)');
  });
});

describe('inventory', () => {
  test.each([
    ['04/2023', '2023-04-30'],
    ['Feb-24', '2024-02-29'],
    ['04/05/2023', '2023-04-05'],
    ['25/04/2023', '2023-04-25'],
    ['2023-04-05', '2023-04-05'],
  ])('the ledger of %s is the sellable balance on %s', async (date, when) => {
    const rows = ['SELLABLE|1,200|PHX7', 'SELLABLE|34|ONT8', 'DEFECTIVE|5|PHX7'];
    const content = csv(ledgerHeader, ...rows.map((row) => `${date}|B0MUG00001|MUG|Mug|${row}`));
    expect((await read(content, { marketplace: 'US' })).facts).toMatchObject([
      { when, sku: 'MUG', values: { inventory: '1234' } },
    ]);
  });

  test("a ledger's country is its marketplace", async () => {
    const { facts } = await read(csv(ledgerHeader, '04/2023|B0MUG00001|MUG|Mug|SELLABLE|1|GB'));
    expect(facts[0]?.marketplace).toBe('UK');
  });

  test('manage-inventory asks for what it lacks, one thing at a time', async () => {
    const content = tabs(
      'sku|asin|afn-total-quantity|afn-fulfillable-quantity',
      'MUG|123456789|9|7',
    );
    await expect(read(content)).rejects.toMatchObject({ field: ['marketplace'] });
    await expect(read(content, { marketplace: 'CA' })).rejects.toMatchObject({ field: ['date'] });
    expect((await read(content, { marketplace: 'CA', date: '2025-01-02' })).facts).toMatchObject([
      { marketplace: 'CA', when: '2025-01-02', asin: '0123456789', values: { inventory: '7' } },
    ]);
  });
});

test("only sellable returns count, and the buyer's comment is not even in the key", async () => {
  const returnsWith = (comment: string) =>
    read(
      csv(
        'return-date|order-id|sku|quantity|detailed-disposition|customer-comments',
        `2025-03-01T10:00:00+00:00|1|MUG|2|SELLABLE|${comment}`,
        '2025-03-01T10:00:00+00:00|2|MUG|1|DEFECTIVE|',
      ),
      { marketplace: 'US' },
    );
  const file = await returnsWith('Too "big",\nsays Anna');
  expect(file).toMatchObject({ kind: 'RETURNS', sums: { sellableReturns: 2 } });
  expect(file).toEqual(await returnsWith(''));
});

test('a reversed reimbursement is negative', async () => {
  const file = await read(
    csv(
      'approval-date|reimbursement-id|sku|currency-unit|amount-per-unit|amount-total',
      '2025-03-01T10:00:00+00:00|1|MUG|GBP|4.10|8.20',
      '2025-03-02T10:00:00+00:00|2|MUG|GBP|-4.10|-4.10',
    ),
  );
  expect(file).toMatchObject({ kind: 'REIMBURSEMENTS', sums: { reimbursements: 4.1 } });
});

test('storage is summed over warehouses, on the day that Amazon charges it', async () => {
  const file = await read(
    tabs(
      'asin|country_code|month_of_charge|currency|estimated_monthly_storage_fee',
      'B0MUG00001|DE|2024-12|EUR|1.234',
      'B0MUG00001|PL|2024-12|EUR|0.0007',
      'B0MUG00001|CZ|2024-12|EUR|1.0E-4',
    ),
  );
  expect(file.facts).toMatchObject([
    { marketplace: 'DE', when: '2025-01-07', asin: 'B0MUG00001', values: { warehouse: '-1.2348' } },
  ]);
});

test('the business report gives the family and no figures', async () => {
  const file = await read(
    csv('(Parent) ASIN|(Child) ASIN|Title|SKU|Ordered Product Sales', 'B0P|B0C|Mug|MUG|£5,216.29'),
  );
  expect(file.facts).toEqual([]);
  expect(file.products).toEqual([
    { marketplace: 'UK', sku: 'MUG', asin: 'B0C', parentAsin: 'B0P', title: 'Mug' },
  ]);
});

describe('the cost sheet', () => {
  const header = 'SKU,Unit cost,Valid from,Marketplace\r\n';

  test('gives each SKU its cost', async () => {
    const rows = 'MUG,3.5,,US\nMUG,4.125,2025-02-01,\nPAN,,,US\nCUP,"1,200",,JP\n';
    const { costs, notes } = await read(header + rows, { marketplace: 'US' });
    expect(costs).toEqual([
      { marketplace: 'US', sku: 'MUG', unitCost: '3.50' },
      { marketplace: 'US', sku: 'MUG', unitCost: '4.1250', validFrom: '2025-02-01' },
      { marketplace: 'JP', sku: 'CUP', unitCost: '1200' },
    ]);
    expect(notes).toEqual(['SKUs without a cost were left out (1 row).']);
  });

  test.each([
    ['MUG,1.234,,US', 'column "Unit cost": "1.234" can be read in two ways'],
    ['MUG,-1,,US', 'a cost cannot be negative'],
    [
      'MUG,1,01/02/2025,US',
      'column "Valid from": "01/02/2025" may have the day or the month first',
    ],
    ['MUG,1,,Mars', '"Mars" is not a marketplace'],
    ['MUG,1,,US\nMUG,2,,US', 'line 2 gives "MUG" another cost'],
    ['Total,9,,US', 'remove this row of totals'],
    ['4.00638E+12,1,,US', 'a spreadsheet has rounded this SKU'],
  ])('refuses %j', async (rows, message) => {
    await expect(read(header + rows)).rejects.toThrow(message);
  });
});
