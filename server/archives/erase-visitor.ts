import { monthOf } from '../projection/months.ts';
import { noteMonths, removeHits } from '../projection/remove-hits.ts';
import type { Ledger } from '../integrations/webhooks/ledger.ts';
import type { ArchiveFile, Database, Prisma, Transaction } from '../record/record.ts';
import { filesOf, hitIdsOf, ledgersOf, type Person } from './person.ts';
import type { Row } from './rows.ts';
import type { Shelf } from './shelf.ts';

export interface Erasure {
  hits: number;
  archivedHits: number;
  cartUpdates: number;
  /** These stay, without their visitor. */
  orders: number;
}

interface Dependencies {
  database: Database;
  shelf: Shelf;
}

/** Writes the file again without them, and returns how many rows that drops. */
async function eraseFromFile(
  { database, shelf }: Dependencies,
  { keys }: Person,
  file: ArchiveFile,
): Promise<number> {
  let dropped = 0;
  async function* others(): AsyncGenerator<Row[]> {
    for await (const rows of shelf.read(file)) {
      const kept = rows.filter(({ visitor }) => !keys.has(visitor));
      dropped += rows.length - kept.length;
      yield kept;
    }
  }
  await shelf.write(file.name, others(), (data) =>
    database.archiveFile.update({ where: { id: file.id }, data }),
  );
  return dropped;
}

/** Else the shop's next delivery would tie the order to them again. */
async function eraseFromLedgers(database: Database, person: Person): Promise<void> {
  for (const { platform, key } of await ledgersOf(database, person)) {
    const where = { siteId_platform_key: { siteId: person.siteId, platform, key } };
    await database.$transaction(async (transaction) => {
      const stored = await transaction.webhookOrder.findUniqueOrThrow({ where });
      const { order, ...rest } = stored.ledger as unknown as Ledger;
      const ledger: unknown = { ...rest, order: { ...order, visitor: undefined } };
      const data = { ledger: ledger as Prisma.InputJsonObject };
      await transaction.webhookOrder.update({ where, data });
    });
  }
}

/** Undefined if a hit of theirs has come meanwhile. */
async function eraseWhatRemains(
  transaction: Transaction,
  { siteId, ids }: Person,
): Promise<Pick<Erasure, 'orders' | 'cartUpdates'> | undefined> {
  const where = { visitorId: { in: ids } };
  if ((await transaction.session.count({ where })) > 0) return undefined;

  const orders = await transaction.order.findMany({ where });
  const updates = await transaction.cartUpdate.findMany({ where, select: { at: true } });
  await transaction.cart.deleteMany({ where });
  await transaction.cartUpdate.deleteMany({ where });
  await transaction.order.updateMany({ where, data: { visitorId: null } });
  await transaction.visitor.deleteMany({ where: { id: { in: ids } } });

  // Newer rows would only hide the old ones, which hold the pages of the session.
  const times = [
    ...[...orders, ...updates].map(({ at }) => at.getTime()),
    ...orders.flatMap(({ formerTimes }) => formerTimes as number[]),
  ];
  await noteMonths(transaction, siteId, [...new Set(times.map(monthOf))]);
  return { orders: orders.length, cartUpdates: updates.length };
}

/** The visitor's own row goes last, so that asking again finishes an erasure that was cut short. */
export async function eraseVisitor(dependencies: Dependencies, person: Person): Promise<Erasure> {
  const { database, shelf } = dependencies;
  const files = await filesOf(database, person);
  for (const file of files) await (file.state === 'SPENT' ? shelf.remove(file) : shelf.check(file));

  let [hits, archivedHits] = [0, 0];
  for (const file of files.filter(({ state }) => state !== 'SPENT')) {
    archivedHits += await eraseFromFile(dependencies, person, file);
  }
  await eraseFromLedgers(database, person);
  for (;;) {
    hits += await removeHits(database, person.siteId, await hitIdsOf(database, person));
    const rest = await database.$transaction((transaction) =>
      eraseWhatRemains(transaction, person),
    );
    if (rest) return { hits, archivedHits, ...rest };
  }
}
