import { setImmediate } from 'node:timers/promises';
import { HITS_PER_REMOVAL } from '../projection/remove-hits.ts';
import { readFullHits, type FullHit } from '../record/full-hits.ts';
import type { Database } from '../record/record.ts';
import { limitExceeded } from '../shared/errors.ts';
import type { Limits } from '../shared/limits.ts';
import { chunks } from '../shared/objects.ts';
import { CLS_SCALE } from '../shared/traffic.ts';
import { filesOf, hitIdsOf, ledgersOf, type Person } from './person.ts';
import { hitOf } from './rows.ts';
import type { Shelf } from './shelf.ts';

interface Dependencies {
  database: Database;
  shelf: Shelf;
  limits: Limits;
}

type FoundHit = FullHit & { archive: string | null };

async function findAllHits(dependencies: Dependencies, person: Person): Promise<FoundHit[]> {
  const { database, shelf, limits } = dependencies;
  function checkCount(count: number): void {
    if (count <= limits.exportRows) return;
    throw limitExceeded(`An export has at most ${limits.exportRows} hits, and this visitor more.`);
  }

  const found: FoundHit[] = [];
  const ids = await hitIdsOf(database, person);
  checkCount(ids.length);
  for (const some of chunks(ids, HITS_PER_REMOVAL)) {
    for (const { hit } of await readFullHits(database, some)) found.push({ ...hit, archive: null });
    await setImmediate();
  }
  for (const file of await filesOf(database, person)) {
    if (file.state === 'SPENT') continue;
    await shelf.check(file);
    for await (const rows of shelf.read(file)) {
      const own = rows.filter(({ visitor }) => person.keys.has(visitor));
      checkCount(found.push(...own.map((row) => ({ ...hitOf(row), archive: file.name }))));
    }
  }
  return found.sort((a, b) => a.at - b.at);
}

const timed = <Fact extends { key: string; at: number }>({ key, at, ...rest }: Fact) => ({
  id: key,
  at: new Date(at),
  ...rest,
});

/** All that is stored about a visitor, ready for JSON. */
export async function exportVisitor(dependencies: Dependencies, person: Person): Promise<object> {
  const { database } = dependencies;
  const hits = await findAllHits(dependencies, person);
  const goals = await database.goal.findMany({
    where: { siteId: person.siteId },
    orderBy: { id: 'asc' },
  });
  const own = {
    where: { visitorId: { in: person.ids } },
    orderBy: [{ at: 'asc' as const }, { id: 'asc' as const }],
  };
  const internal = { id: true, siteId: true, visitorId: true } as const;
  const orders = await database.order.findMany({
    ...own,
    omit: { ...internal, formerTimes: true },
  });

  return {
    visitor: [...person.keys],
    hits: hits.map(({ events, goalIds, vitals, ...hit }) => ({
      ...timed(hit),
      events: events.map(timed),
      vitals: { ...vitals, cls: vitals.cls && vitals.cls / CLS_SCALE },
      goals: goals.filter(({ id }) => goalIds.includes(id)).map(({ title }) => title),
    })),
    orders: orders.map(({ key, ...order }) => ({ id: key, ...order })),
    cartUpdates: await database.cartUpdate.findMany({ ...own, omit: internal }),
    webhookOrders: (await ledgersOf(database, person)).map(({ platform, ledger }) => ({
      platform,
      ...ledger.order,
    })),
  };
}
