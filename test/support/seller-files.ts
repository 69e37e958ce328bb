// Small made-up reports, and a way to read them as the importer does.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Batch, Fact, Hints } from '../../server/marketplace/facts.ts';
import { openSellerFiles } from '../../server/marketplace/files/open.ts';
import { Decimal } from '../../server/shared/money.ts';

export function sumsOf(facts: Fact[]) {
  const sums: Record<string, number> = {};
  for (const [measure, value] of facts.flatMap((fact) => Object.entries(fact.values))) {
    sums[measure] = Decimal.sum(sums[measure] ?? 0, value ?? 0).toNumber();
  }
  return sums;
}

export async function readPath(path: string, hints: Hints = {}) {
  const files = [];
  for await (const file of openSellerFiles(path, 'report', hints)) {
    const batches: Batch[] = [];
    for await (const batch of file.batches) batches.push(batch);
    const facts = batches.flatMap((batch) => batch.facts);
    files.push({
      name: file.name,
      kind: file.kind,
      facts,
      keys: facts.map((fact) => fact.key).sort(),
      sums: sumsOf(facts),
      products: batches.flatMap((batch) => batch.products),
      costs: batches.flatMap((batch) => batch.costs),
      ...file.summary(),
    });
  }
  return files;
}

export async function readAll(content: string | Uint8Array, hints: Hints = {}) {
  const directory = await mkdtemp(join(tmpdir(), 'footfall-seller-'));
  try {
    await writeFile(join(directory, 'upload'), content);
    return await readPath(join(directory, 'upload'), hints);
  } finally {
    await rm(directory, { recursive: true });
  }
}

export async function read(content: string | Uint8Array, hints: Hints = {}) {
  const [file, ...others] = await readAll(content, hints);
  if (!file || others.length > 0) throw new Error('Expected exactly one report.');
  return file;
}

// Rows are written with | between their cells.
export const cellsOf = (rows: string[]) => rows.map((row) => row.split('|'));

export const tabs = (...rows: string[]) => `${rows.join('\r\n').replaceAll('|', '\t')}\r\n`;

export const csv = (...rows: string[]) =>
  cellsOf(rows)
    .map((cells) => `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(',')}\n`)
    .join('');

export const transactionsHeader =
  'date/time|settlement id|type|order id|sku|description|quantity|marketplace|order postal|product sales|product sales tax|shipping credits|promotional rebates|marketplace withheld tax|selling fees|fba fees|other transaction fees|other|total';

export const usOrder =
  'Mar 3, 2025 11:30:00 PM PST|77|Order|111-1|MUG|Mug, 12" café|2|amazon.com|90210|1,200.00|96.00|5.00|-5.00|-96.00|-180.00|-9.50|-0.25|0|1,010.25';

export const usTransactions = (...rows: string[]) =>
  csv('All amounts in USD', transactionsHeader, ...rows);

export const germanRows = [
  'Beträge in Euro',
  'Datum/Uhrzeit|Abrechnungsnummer|Typ|Bestellnummer|SKU|Beschreibung|Menge|Marketplace|Postleitzahl|Umsätze|Produktumsatzsteuer|Verkaufsgebühren|Gebühren zu Versand durch Amazon|Andere|Gesamt',
  '31.03.2025 22:10:05 UTC|12345678901|Bestellung|302-1|007|Größe 12", grün|1|amazon.de|10115|1.200,50|228,10|-180,00|-4,00|0|1.244,60',
  '07.04.2025 08:00:00 UTC|12345678901|Versand durch Amazon Lagergebühr|||FBA-Lagergebühr||||0|0|0|0|-30,10|-30,10',
];

export const settlementHeader =
  'settlement-id|settlement-start-date|settlement-end-date|total-amount|currency|transaction-type|order-id|marketplace-name|amount-type|amount-description|amount|posted-date-time|sku|quantity-purchased';

export const ordersHeader =
  'amazon-order-id|purchase-date|order-status|sales-channel|product-name|sku|asin|quantity|currency|item-price|item-tax|shipping-price|item-promotion-discount|ship-city';

export const ledgerHeader = 'Date|ASIN|MSKU|Title|Disposition|Ending Warehouse Balance|Location';
