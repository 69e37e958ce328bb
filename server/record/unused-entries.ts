// Sites share the dictionaries, and `Hit` has no index on its entries. So finding the unused ones
// takes a pass over all hits, and deleting one would take another, for the foreign key. They are
// blanked instead.
import { each, raw, selectAll, sql } from './bulk.ts';
import type { Database, Transaction } from './record.ts';

const HITS_PER_STEP = 10_000;
const ENTRIES_PER_STEP = 1000;

/** Agents and places say nothing about a site. No host has a space, so `blank` stays unique. */
const dictionaries = [
  { table: 'Page', reference: 'pageId', host: 'host', others: ['path', 'outsideId', 'type'] },
  {
    table: 'Origin',
    reference: 'originId',
    host: 'referrer',
    others: ['source', 'medium', 'campaign', 'term', 'content'],
  },
] as const;

type Dictionary = (typeof dictionaries)[number];

/** One pass over the hits and then over the entries, in steps that each are one transaction. */
function startPass({ table, reference, host, others }: Dictionary) {
  const [entries, hostColumn] = [raw(`"${table}"`), raw(`"${host}"`)];
  /** By id. A `Set` holds no more than 16 million. */
  let used = new Uint8Array();
  let [lastHit, lastEntry] = [0, 0];

  function mark(id: number): void {
    if (id >= used.length) {
      const larger = new Uint8Array(2 * id + 1);
      larger.set(used);
      used = larger;
    }
    used[id] = 1;
  }

  /** No hit is filed beside a plain transaction, and later ones get higher ids. */
  return async function step(transaction: Transaction): Promise<boolean> {
    const hits = await selectAll<[id: number, entryId: number]>(
      transaction,
      sql`json_array(id, entry)`,
      sql`FROM (SELECT id, ${raw(`"${reference}"`)} AS entry FROM "Hit"
                WHERE id > ${lastHit} ORDER BY id LIMIT ${HITS_PER_STEP}) AS following`,
    );
    for (const [id, entryId] of hits) {
      mark(entryId);
      lastHit = Math.max(lastHit, id);
    }
    if (hits.length === HITS_PER_STEP) return true;

    const ids = await selectAll<number>(
      transaction,
      sql`id`,
      sql`FROM (SELECT id FROM ${entries}
                WHERE id > ${lastEntry} ORDER BY id LIMIT ${ENTRIES_PER_STEP}) AS following`,
    );
    lastEntry = Math.max(lastEntry, ...ids);
    const blank = raw(`'erased ' || id`);
    await transaction.$executeRaw`
      UPDATE ${entries} SET ${hostColumn} = ${blank}, ${raw(others.map((it) => `"${it}" = ''`).join())}
      WHERE id IN (SELECT value FROM ${each(ids.filter((id) => !used[id]))})
        AND ${hostColumn} <> ${blank}`;
    return ids.length === ENTRIES_PER_STEP;
  };
}

/** Steps that blank the pages and origins that no hit uses. Each is called until it says false. */
export const blankingSteps = (database: Database): (() => Promise<boolean>)[] =>
  dictionaries.map(startPass).map((step) => () => database.$transaction(step));
