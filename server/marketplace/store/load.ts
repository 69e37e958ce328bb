import { createHash, randomUUID } from 'node:crypto';
import { everywhere } from '../../columns/cluster.ts';
import type { Columns } from '../../columns/columns.ts';
import { parameter, raw, sql } from '../../columns/sql.ts';
import type { Database, MarketplaceImport } from '../../record/record.ts';
import { localDayOf, utcDayOf } from '../days.ts';
import type { Fact } from '../facts.ts';
import { filesOf, unpack } from '../imports.ts';
import type { ImportedFile } from '../tally.ts';

export interface Stores {
  database: Database;
  columns: Columns;
}

export const FILES_PER_IMPORT = 2 ** 20;
const CHARACTERS_PER_INSERT = 8_000_000;
const ATTRIBUTED = /^(ad(?:Sales|Units):\w+:)(\d+)$/;

export const itemOf = (sku = '', asin = ''): string => `${sku}\t${asin}`;

/** Appends the windows that an attributed measure stands in for: `adSales:brands:14:1,7,14`. */
function withWindows(measure: string, among: string[]): string {
  const [, stem, own] = ATTRIBUTED.exec(measure) ?? [];
  if (!stem) return measure;
  const present = [1, 7, 14].filter((days) => among.includes(stem + days));
  const nearest = (wanted: number): number | undefined =>
    present.toSorted((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))[0];
  return `${measure}:${[1, 7, 14].filter((wanted) => nearest(wanted) === Number(own)).join()}`;
}

function factRow(fact: Fact, { kind, parts }: ImportedFile): object {
  const day = localDayOf(fact);
  const item = itemOf(fact.sku, fact.asin);
  // A balance replaces the product's earlier one for the day, however either is split by place.
  const isBalance = kind !== 'PARTNER' && 'inventory' in fact.values;
  const key = `${kind} ${fact.rank ?? 0} ${isBalance ? `${day} ${item}` : fact.key}`;

  let amounts: object = fact.values;
  if (kind === 'ADS' || kind === 'PARTNER') {
    const part = parts.find(({ marketplace }) => marketplace === fact.marketplace);
    const among = Object.keys(kind === 'ADS' && part ? part.totals : fact.values);
    amounts = Object.fromEntries(
      Object.entries(fact.values).map(([measure, value]) => [withWindows(measure, among), value]),
    );
  }
  return {
    marketplace: fact.marketplace,
    source: kind,
    rank: fact.rank ?? 0,
    // Sixteen characters of base64 are 96 bits.
    key: createHash('sha256').update(key).digest('base64').slice(0, 16),
    utc_day: utcDayOf(fact),
    local_day: day,
    item,
    campaign: fact.campaign,
    order_id: fact.order,
    amounts,
  };
}

/** Copies imports from the record, and returns their loads by token. */
export async function loadImports(
  { database, columns }: Stores,
  imports: MarketplaceImport[],
): Promise<Map<string, string>> {
  const waiting = { marketplace_facts: '', marketplace_products: '', marketplace_loads: '' };
  const loads = new Map<string, string>();

  function add(table: keyof typeof waiting, stamp: object, rows: object[]): void {
    const start = JSON.stringify(stamp).slice(0, -1);
    for (const row of rows) waiting[table] += `${start},${JSON.stringify(row).slice(1)}\n`;
  }

  /** In this order, so that a load is noted only after its rows. */
  async function flush(): Promise<void> {
    for (const table of Object.keys(waiting) as (keyof typeof waiting)[]) {
      if (waiting[table]) await columns.insert(table, waiting[table]);
      waiting[table] = '';
    }
  }

  for (const entry of imports) {
    const [load, files] = [randomUUID(), filesOf(entry)];
    const where = { importId: entry.id };
    const inOrder = { where, select: { id: true }, orderBy: { id: 'asc' } } as const;
    for (const id of await database.marketplaceBatch.findMany(inOrder)) {
      const batch = await database.marketplaceBatch.findUnique({ where: id });
      const file = batch && files[batch.file];
      // It is being undone, which the caller will notice.
      if (!file) break;
      const { facts, products } = await unpack(batch.content);
      const stamp = { site_id: entry.siteId, load, file: entry.id * FILES_PER_IMPORT + batch.file };
      const notes = products.map(({ parentAsin, ...note }) => ({ ...note, parent: parentAsin }));
      const rows = facts.map((fact) => factRow(fact, file));
      add('marketplace_facts', stamp, rows);
      add('marketplace_products', stamp, notes);
      const size = waiting.marketplace_facts.length + waiting.marketplace_products.length;
      if (size > CHARACTERS_PER_INSERT) await flush();
    }
    add('marketplace_loads', { site_id: entry.siteId }, [{ token: entry.token, load }]);
    loads.set(entry.token, load);
  }
  await flush();
  return loads;
}

/** Deletes the rows of undone imports and of loads that a crash cut short. */
export async function dropOtherLoads(
  columns: Columns,
  siteId: number,
  loads: string[],
): Promise<void> {
  const partition = raw(`PARTITION ${siteId}`);
  for (const name of ['marketplace_loads', 'marketplace_facts', 'marketplace_products']) {
    const [table, stored] = [raw(name), raw(everywhere(columns, name))];
    const present = await columns.execute<{ load: string }>(sql`
      SELECT DISTINCT load FROM ${table} WHERE site_id = ${parameter('UInt32', siteId)}`);
    const kept = new Set(loads);
    const others = present.map(({ load }) => load).filter((load) => !kept.has(load));
    if (others.length === 0) continue;
    await columns.execute(
      others.length === present.length
        ? sql`ALTER TABLE ${stored} DROP ${partition}`
        : sql`ALTER TABLE ${stored} DELETE IN ${partition}
            WHERE load IN ${parameter('Array(String)', others)} SETTINGS mutations_sync = 2`,
    );
  }
}
