import { lookUp } from '../shared/objects.ts';
import type { Agent, Origin, Page, Place } from '../shared/traffic.ts';
import { each, idsFor, insertValues, raw, selectAll, sql } from './bulk.ts';
import { isPostgres } from './location.ts';
import type { Prisma, Transaction } from './record.ts';

interface Entries {
  Page: Page;
  Origin: Origin;
  Agent: Agent;
  Place: Place;
  Visitor: { siteId: number; key: string };
}

const columnsOf: { [Table in keyof Entries]: (keyof Entries[Table] & string)[] } = {
  Page: ['host', 'path', 'outsideId', 'type'],
  Origin: ['referrer', 'source', 'medium', 'campaign', 'term', 'content'],
  Agent: ['device', 'browser', 'browserVersion', 'platform'],
  Place: ['continentCode', 'countryCode', 'state', 'city'],
  Visitor: ['siteId', 'key'],
};

interface Slot {
  id: number;
  identity: string;
  values: unknown[];
}

function matchOf(transaction: Transaction, table: keyof Entries): string {
  const stored = columnsOf[table].map((column) => `entry."${column}"`);
  const wanted = stored.map((_, index) => `value ->> ${index}`);
  // PostgreSQL indexes a hash of the whole entry, as its B-trees have no room for long text.
  return isPostgres(transaction) && table !== 'Visitor'
    ? `ARRAY[${stored.join()}] = ARRAY[${wanted.join()}]`
    : stored.map((column, index) => `${column} = ${wanted[index]}`).join(' AND ');
}

/** Gives each slot the id of its entry, and returns those that have none. */
async function findIds(
  transaction: Transaction,
  table: keyof Entries,
  slots: Slot[],
): Promise<Slot[]> {
  const id = table === 'Visitor' ? sql`coalesce(entry."sameAsId", entry.id)` : sql`entry.id`;
  const found = new Map(
    await selectAll<[index: number, id: number]>(
      transaction,
      sql`json_array(wanted.key, ${id})`,
      sql`FROM ${each(slots.map(({ values }) => values))} AS wanted
          CROSS JOIN ${raw(`"${table}" AS entry ON ${matchOf(transaction, table)}`)}`,
    ),
  );
  for (const [index, slot] of slots.entries()) slot.id = found.get(index) ?? 0;
  return slots.filter(({ id }) => id === 0);
}

async function addEntries(
  transaction: Transaction,
  table: keyof Entries,
  slots: Slot[],
): Promise<void> {
  const insert = (onConflict?: Prisma.Sql): Promise<void> => {
    const rows = slots.map(({ id, values }) => [id, ...values]);
    return insertValues(transaction, table, ['id', ...columnsOf[table]], rows, onConflict);
  };
  if (!isPostgres(transaction) || table === 'Visitor') return insert();

  // Another site's transaction may be adding the same entries. In one order, they cannot deadlock.
  slots.sort((a, b) => (a.identity < b.identity ? -1 : 1));
  await insert(sql`ON CONFLICT DO NOTHING`);
  await findIds(transaction, table, slots);
}

/** Finds or adds the entry of each item, and returns a function from an item to that entry's id. */
export async function intern<Table extends keyof Entries, Item>(
  transaction: Transaction,
  table: Table,
  items: readonly Item[],
  entryOf: (item: Item) => Entries[Table],
): Promise<(item: Item) => number> {
  const columns: (keyof Entries[Table] & string)[] = columnsOf[table];

  const slotsByValues = new Map<string, Slot>();
  const slotsByItem = new Map<Item, Slot>();
  for (const item of items) {
    const entry = entryOf(item);
    const values = columns.map((column) => entry[column]);
    const identity = values.join('\0');
    let slot = slotsByValues.get(identity);
    if (!slot) slotsByValues.set(identity, (slot = { id: 0, identity, values }));
    slotsByItem.set(item, slot);
  }

  const added = await findIds(transaction, table, [...slotsByValues.values()]);
  if (added.length > 0) {
    const nextId = await idsFor(transaction, table, added.length);
    for (const slot of added) slot.id = nextId();
    await addEntries(transaction, table, added);
  }

  return (item) => lookUp(slotsByItem, item).id;
}
