// The rows of a site that no foreign key takes away with it, because they can be millions.
import { badInput } from '../shared/errors.ts';
import { raw, sql } from './bulk.ts';
import { isPostgres } from './location.ts';
import type { Prisma, Transaction } from './record.ts';

export const hasSite = async (database: Transaction, id: number): Promise<boolean> =>
  (await database.site.findUnique({ where: { id }, select: { id: true } })) !== null;

export const siteDeleted = (): Error => badInput('The site was deleted.', ['site']);

/** For long work, which a site's deletion can overtake. */
export async function refuseDeleted(database: Transaction, siteId: number): Promise<void> {
  if (!(await hasSite(database, siteId))) throw siteDeleted();
}

export interface SiteTable {
  name: Prisma.ModelName;
  /** How many go in one statement: fewer where a row is large. */
  rows: number;
  /** Where its rows belong to the site through an `importId`. */
  through?: Prisma.ModelName;
  /** Follows `siteId` in an index. Without it PostgreSQL would scan past what is gone each time. */
  order?: string;
}

const backlogTables: SiteTable[] = [
  { name: 'InboxBatch', rows: 20 },
  { name: 'Change', rows: 100 },
];

/** Each comes before those that it points at. What is not listed goes with a row that is. */
export const siteTables: SiteTable[] = [
  ...backlogTables,
  { name: 'ImportedHits', rows: 50, through: 'TrafficImport' },
  { name: 'ImportedDay', rows: 50 },
  { name: 'TrafficImport', rows: 10 },
  { name: 'MarketplaceBatch', rows: 10, through: 'MarketplaceImport' },
  { name: 'MarketplaceCost', rows: 1000 },
  { name: 'MarketplaceImport', rows: 100 },
  { name: 'Cart', rows: 500, order: 'updatedAt' },
  { name: 'CartUpdate', rows: 500, order: 'at' },
  { name: 'Order', rows: 500, order: 'at' },
  { name: 'WebhookOrder', rows: 500, order: 'platform' },
  { name: 'Hit', rows: 500, order: 'at' },
  { name: 'Session', rows: 1000, order: 'startedAt' },
  { name: 'Visitor', rows: 500, order: 'key' },
  { name: 'Goal', rows: 100 },
  { name: 'Archive', rows: 100 },
  { name: 'DroppedLine', rows: 1000, order: 'key' },
  { name: 'DroppedHits', rows: 100 },
  { name: 'Job', rows: 100 },
];

/** Says whether more may be left. */
export async function deleteSome(
  database: Transaction,
  siteId: number,
  { name, rows, through, order }: SiteTable,
): Promise<boolean> {
  const table = raw(`"${name}"`);
  const ofSite = through
    ? sql`"importId" IN (SELECT id FROM ${raw(`"${through}"`)} WHERE "siteId" = ${siteId})`
    : sql`"siteId" = ${siteId}`;
  const some = sql`FROM ${table} WHERE ${ofSite}
    ${raw(order ? `ORDER BY "${order}"` : '')} LIMIT ${rows}`;
  const chosen = isPostgres(database)
    ? sql`ctid = ANY(ARRAY(SELECT ctid ${some}))`
    : sql`rowid IN (SELECT rowid ${some})`;
  return (await database.$executeRaw`DELETE FROM ${table} WHERE ${chosen}`) > 0;
}

/** Drops some of what waits for a deleted site's projector, and says whether more may be left. */
export async function dropBacklog(database: Transaction, siteId: number): Promise<boolean> {
  for (const table of backlogTables) if (await deleteSome(database, siteId, table)) return true;
  return false;
}
