import { lookUp } from '../shared/objects.ts';
import type { Agent, Origin, Page, Place } from '../shared/traffic.ts';
import { each, idsFor, insertAll, raw, selectAll, sql } from './bulk.ts';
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

/** Finds or adds the entry of each item, and returns a function from an item to that entry's id. */
export async function intern<Table extends keyof Entries, Item>(
  transaction: Transaction,
  table: Table,
  items: readonly Item[],
  entryOf: (item: Item) => Entries[Table],
): Promise<(item: Item) => number> {
  const columns: (keyof Entries[Table] & string)[] = columnsOf[table];
  const valuesOf = (entry: Entries[Table]): unknown[] => columns.map((column) => entry[column]);

  type Slot = Entries[Table] & { id: number };
  const slotsByValues = new Map<string, Slot>();
  const slotsByItem = new Map<Item, Slot>();
  for (const item of items) {
    const entry = entryOf(item);
    const values = valuesOf(entry).join('\0');
    const slot = slotsByValues.get(values) ?? { ...entry, id: 0 };
    slotsByValues.set(values, slot);
    slotsByItem.set(item, slot);
  }

  const slots = [...slotsByValues.values()];
  const matches = columns.map((column, index) => `entry."${column}" = value ->> ${index}`);
  const id = table === 'Visitor' ? sql`coalesce(entry."sameAsId", entry.id)` : sql`entry.id`;
  const found = new Map(
    await selectAll<[index: number, id: number]>(
      transaction,
      sql`json_array(wanted.key, ${id})`,
      sql`FROM ${each(slots.map(valuesOf))} AS wanted
          CROSS JOIN ${raw(`"${table}" AS entry ON ${matches.join(' AND ')}`)}`,
    ),
  );

  const nextId = await idsFor(transaction, table);
  slots.forEach((slot, index) => (slot.id = found.get(index) ?? nextId()));
  const added = slots.filter((_, index) => !found.has(index));
  await insertAll<Slot>(transaction, table, ['id', ...columns], added);

  return (item) => lookUp(slotsByItem, item).id;
}
