import { setImmediate } from 'node:timers/promises';
import type { Ledger } from '../integrations/webhooks/ledger.ts';
import type { ArchiveFile, Database, Transaction } from '../record/record.ts';

/** A visitor under all of their names: a cookieless one has two if a session crossed midnight. */
export interface Person {
  siteId: number;
  ids: number[];
  keys: Set<string>;
}

export async function findPerson(database: Database, siteId: number, key: string): Promise<Person> {
  const visitor = await database.visitor.findUnique({ where: { siteId_key: { siteId, key } } });
  if (!visitor) return { siteId, ids: [], keys: new Set([key]) };
  const id = visitor.sameAsId ?? visitor.id;
  const all = await database.visitor.findMany({
    where: { OR: [{ id }, { sameAsId: id }] },
    orderBy: { id: 'asc' },
  });
  return { siteId, ids: all.map((each) => each.id), keys: new Set(all.map((each) => each.key)) };
}

export async function hitIdsOf(database: Transaction, { ids }: Person): Promise<number[]> {
  const hits = await database.hit.findMany({
    where: { session: { visitorId: { in: ids } } },
    select: { id: true },
  });
  return hits.map(({ id }) => id);
}

/** The files that may hold their hits. One that was only just written lists no visitors yet. */
export const filesOf = (database: Database, { siteId, ids }: Person): Promise<ArchiveFile[]> =>
  database.archiveFile.findMany({
    where: {
      archive: { siteId },
      OR: [{ state: 'WRITTEN' }, { visitors: { some: { visitorId: { in: ids } } } }],
    },
    orderBy: { name: 'asc' },
  });

export interface OwnLedger {
  platform: string;
  key: string;
  ledger: Ledger;
}

const LEDGERS_PER_READ = 500;

/** What shops' webhooks have said about their orders, of which some never became an Order. */
export async function ledgersOf(
  database: Database,
  { siteId, keys }: Person,
): Promise<OwnLedger[]> {
  const own: OwnLedger[] = [];
  for (const { platform } of await database.webhookOrder.groupBy({
    by: ['platform'],
    where: { siteId },
  })) {
    for (let after: string | undefined = ''; after !== undefined;) {
      const some: { key: string; ledger: unknown }[] = await database.webhookOrder.findMany({
        where: { siteId, platform, key: { gt: after } },
        orderBy: { key: 'asc' },
        take: LEDGERS_PER_READ,
      });
      const ledgers = some.map(({ key, ledger }) => ({ platform, key, ledger: ledger as Ledger }));
      own.push(...ledgers.filter(({ ledger }) => keys.has(ledger.order?.visitor ?? '')));
      after = some.at(-1)?.key;
      await setImmediate();
    }
  }
  return own;
}
