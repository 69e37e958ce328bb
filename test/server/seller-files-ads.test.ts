import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { csv, read } from '../support/seller-files.ts';

describe('ads', () => {
  const products =
    'Date|Currency|Campaign Name|Advertised SKU|Advertised ASIN|Spend|7 Day Total Sales |7 Day Total Units (#)';
  const productSums = {
    'adSpend:products': -3.5,
    'adSales:products:7': 40,
    'adUnits:products:7': 2,
  };
  const daily = csv(
    products,
    'Feb 1, 2025|USD|Auto|MUG|B0MUG00001|$1.25|$40.00|2',
    'Feb 1, 2025|USD|Exact|MUG|B0MUG00001|$2.25|$0.00|0',
  );
  const api = (...records: object[]) =>
    gzipSync(JSON.stringify(records.map((record) => ({ date: '2025-02-01', ...record }))));
  const rankOf = async (content: string | Buffer) =>
    (await read(content, { marketplace: 'US' })).facts[0]?.rank ?? NaN;

  test('the console CSV and workbook agree', async () => {
    const date = { value: new Date('2025-02-01'), type: Date, format: 'mmm d, yyyy' };
    const rows = [
      products.split('|'),
      [date, 'USD', 'Auto', 'MUG', 'B0MUG00001', 1.25, 40, 2],
      [date, 'USD', 'Exact', 'MUG', 'B0MUG00001', 2.25, 0, 0],
    ];
    const [text, workbook] = [await read(daily), await read(await writeWorkbook(rows).toBuffer())];
    expect(text.sums).toEqual(productSums);
    expect(text.facts).toMatchObject(
      Array(2).fill({ when: '2025-02-01', sku: 'MUG', asin: 'B0MUG00001' }),
    );
    expect(workbook.facts).toEqual(text.facts);
  });

  test.each([
    [
      'German',
      csv(
        'Datum|Währung|Land|Beworbene SKU|Ausgaben|7 Tage, Umsatz gesamt (€)|7 Tage, Einheiten gesamt (#)',
        '01.02.2025|EUR|Deutschland|MUG|3,50 €|40,00 €|2',
      ),
      productSums,
    ],
    [
      'Display',
      csv(
        'Date|Currency|Campaign Name|Cost Type|Advertised SKU|Spend|14 Day Total Sales – (Click)|14 Day Total Sales',
        'Feb 1, 2025|INR|Retarget|CPC|MUG|Rs.201.68|Rs.1.00|Rs.1,00,000.00',
      ),
      { 'adSpend:display': -201.68, 'adSales:display:14': 100_000 },
    ],
    [
      'Brands and Brands Video',
      csv(
        'Date|Currency|Campaign Name|Spend|14 Day Total Sales|5 Second Views',
        '2025-02-01|USD|Banner|1|10|',
        '2025-02-01|USD|Film|2|20|0',
        '2025-02-02|USD|Film|4|40|9',
      ),
      {
        'adSpend:brands': -1,
        'adSales:brands:14': 10,
        'adSpend:brandsVideo': -6,
        'adSales:brandsVideo:14': 60,
      },
    ],
    [
      'API Products',
      api({
        advertisedSku: 'MUG',
        campaignBudgetCurrencyCode: 'USD',
        cost: 1.234,
        sales1d: 1,
        sales7d: 7,
        sales14d: 14,
        sales30d: 30,
        unitsSoldClicks14d: 3,
      }),
      {
        'adSpend:products': -1.234,
        'adSales:products:1': 1,
        'adSales:products:7': 7,
        'adSales:products:14': 14,
        'adUnits:products:14': 3,
      },
    ],
    [
      'API Display',
      api({
        promotedSku: 'MUG',
        campaignBudgetCurrencyCode: 'GBP',
        cost: 2,
        salesClicks: 1,
        sales: 9,
      }),
      { 'adSpend:display': -2, 'adSales:display:14': 9 },
    ],
    [
      'API Brands',
      api({
        campaignName: 'B',
        campaignBudgetCurrencyCode: 'USD',
        cost: 2,
        video5SecondViews: null,
      }),
      { 'adSpend:brands': -2 },
    ],
    ['API without rows', '[]', {}],
  ])('%s', async (_, content, sums) => {
    expect(await read(content)).toEqual(expect.objectContaining({ kind: 'ADS', sums }));
  });

  const unified = csv(
    'Year|Month|Day of Month|Budget currency|Ad product|Campaign ID|Advertised product ID|Advertised product parent ID|Advertised product SKU|Advertised product marketplace|Total cost|Sales (halo)|Sales|Units sold',
    '2025|2|1|USD|Sponsored Products|="1"|B0MUG00001|B0PARENT01|MUG|AMAZON.COM|3.5|||',
    '2025|2|1|USD|Sponsored Products|="1"|B0MUG00001|B0PARENT01|MUG||0|9|40|2',
    '2025|2|1|EUR|Sponsored Display|="2"|B0MUG00001||MUG|UAMAZON_FR|1|0|0|0',
  );

  test('the unified report sums cost and conversions, and holds several marketplaces', async () => {
    const file = await read(unified);
    expect(file.facts).toMatchObject([
      { marketplace: 'US', values: { 'adSpend:products': '-3.50', 'adSales:products:7': '40' } },
      { marketplace: 'FR', when: '2025-02-01', values: { 'adSpend:display': '-1' } },
    ]);
    expect(file.products[0]).toMatchObject({ sku: 'MUG', parentAsin: 'B0PARENT01' });
  });

  const summary = csv(
    'Date range|Budget currency|Ad product|Advertised product SKU|Total cost|Units sold',
    'Jul 30, 2025 - Aug 01, 2025|USD|Sponsored Products|MUG|1.00|2',
  );

  test('a sum over days is spread without losing a cent, and the seller is told', async () => {
    const { facts, notes } = await read(summary);
    expect(facts.map(({ when, values }) => [when, ...Object.values(values)])).toEqual([
      ['2025-07-30', '-0.33', '0'],
      ['2025-07-31', '-0.33', '1'],
      ['2025-08-01', '-0.34', '1'],
    ]);
    expect(notes.join()).toContain('spread evenly');
  });

  test('reports that repeat one spend are ranked', async () => {
    const bestFirst = [
      api({ advertisedSku: 'MUG', cost: 1, sales7d: 1 }),
      daily,
      unified,
      csv('Date|Campaign Name|Spend|7 Day Total Sales', '2025-02-01|Auto|1|1'),
      csv(
        'Date|Campaign Name|Customer Search Term|Spend|7 Day Total Sales',
        '2025-02-01|A|mug|1|1',
      ),
    ];
    const ranks = await Promise.all(bestFirst.map(rankOf));
    expect(ranks).toEqual([...new Set(ranks)].sort((a, b) => b - a));
    expect(await rankOf(summary)).toBeLessThan(Math.min(...ranks));
  });
});
