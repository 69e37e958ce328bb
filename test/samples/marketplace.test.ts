import { parse } from 'csv-parse/sync';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { sellerOn } from '../support/marketplace.ts';
import { startServer } from '../support/server.ts';

const samples = process.env.FOOTFALL_SAMPLES;
if (!samples) throw new Error('Set FOOTFALL_SAMPLES to the directory that holds amazon/.');

const server = await startServer();
afterAll(() => server.close());

/** The sum of the total column in hundredths, with none of the importer's code. */
function totalOf(file, hasDecimalComma) {
  const [header, ...rows] = parse(file, { bom: true, relax_column_count: true }).filter(
    (row) => row.filter(Boolean).length > 5,
  );
  const column = header.findIndex((name) => /^(total|gesamt|合計)$/i.test(name));
  const plain = (text) =>
    hasDecimalComma ? text.replace(/[.\s]/g, '').replace(',', '.') : text.replaceAll(',', '');
  return rows.reduce((sum, row) => sum + Math.round(plain(row[column]) * 100), 0);
}

test.each(readdirSync(join(samples, 'amazon')))('%s reconciles to the cent', async (name) => {
  const file = readFileSync(join(samples, 'amazon', name));
  const marketplace = /-(\w+)\.csv$/.exec(name)[1].toUpperCase();
  const seller = await sellerOn(server);
  expect(await seller.upload(file)).toMatchObject({ status: 200 });

  const range = { from: '2015-01-01', to: new Date().toISOString().slice(0, 10) };
  const totals = await seller.totals({ marketplace, range, granularity: 'YEARLY' });
  const parts = ['netProfit', 'taxes', 'transfers', 'debts', 'reserves'];
  expect(Number(totals.totalSalesMoney)).toBeGreaterThan(0);
  expect(parts.reduce((sum, key) => sum + Math.round((totals[key] ?? 0) * 100), 0)).toBe(
    totalOf(file, ['DE', 'FR'].includes(marketplace)),
  );
});
