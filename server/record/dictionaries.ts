import { lookUp } from '../shared/objects.ts';
import type { Agent, Origin, Page, Place } from '../shared/traffic.ts';
import { each, idsFor, insertValues, raw, selectAll, sql } from './bulk.ts';
import type { Transaction } from './record.ts';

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
  values: unknown[];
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
    if (!slot) slotsByValues.set(identity, (slot = { id: 0, values }));
    slotsByItem.set(item, slot);
  }

  const slots = [...slotsByValues.values()];
  const matches = columns.map((column, index) => `entry."${column}" = value ->> ${index}`);
  const id = table === 'Visitor' ? sql`coalesce(entry."sameAsId", entry.id)` : sql`entry.id`;
  const found = new Map(
    await selectAll<[index: number, id: number]>(
      transaction,
      sql`json_array(wanted.key, ${id})`,
      sql`FROM ${each(slots.map(({ values }) => values))} AS wanted
          CROSS JOIN ${raw(`"${table}" AS entry ON ${matches.join(' AND ')}`)}`,
    ),
  );

  for (const [index, slot] of slots.entries()) slot.id = found.get(index) ?? 0;
  const added = slots.filter(({ id }) => id === 0);
  if (added.length > 0) {
    const nextId = await idsFor(transaction, table);
    for (const slot of added) slot.id = nextId();
    const rows = added.map(({ id, values }) => [id, ...values]);
    await insertValues(transaction, table, ['id', ...columns], rows);
  }

  return (item) => lookUp(slotsByItem, item).id;
}
