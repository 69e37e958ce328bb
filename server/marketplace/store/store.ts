import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { parameter, raw, sql } from '../../columns/sql.ts';
import type { Cluster } from '../../record/cluster.ts';
import { lookUp } from '../../shared/objects.ts';
import { filesOf } from '../imports.ts';
import type { Marketplace } from '../marketplaces.ts';
import { withSmallHeap } from '../small-heap.ts';
import { settleClaims, type Verdict } from '../sources.ts';
import type { FilePart } from '../tally.ts';
import { readDirectory, type Directory } from './directory.ts';
import { dropOtherLoads, FILES_PER_IMPORT, loadImports, type Stores } from './load.ts';
import { frugally, inPlace, rollUp, type Place } from './roll-up.ts';
import { identityOfTables } from './tables.ts';

/** A marketplace whose sums are ready to be asked. */
export interface Ledger extends Place, Directory {
  measures: string[];
  verdicts: Verdict[];
}

/** Each call first brings the column store in line with the record's finished imports. */
export interface Store {
  ledger(place: Place): Promise<Ledger>;
  parts(siteId: number): Promise<FilePart[]>;
  /** How many facts of an import an earlier one has too. */
  knownFacts(siteId: number, importId: number): Promise<number>;
  rebuild(siteId: number): Promise<void>;
  close(): Promise<void>;
}

interface Copy {
  version: string;
  parts: (FilePart & { load: string })[];
  ledgers: Map<Marketplace, Ledger>;
  known?: Map<number, number>;
}

export function openStore(stores: Stores & { cluster: Cluster }): Store {
  const { database, columns, cluster } = stores;
  const copies = new LRUCache<number, Copy>({ max: 50 });
  const queue = pLimit(1);
  const inTurn = <Result>(work: () => Promise<Result>): Promise<Result> =>
    queue(() => cluster.leases.hold('marketplace', work));
  const tellOthers = cluster.signals.topic<number>('marketplace', {
    heard: (siteId) => void copies.delete(siteId),
    missed: () => copies.clear(),
  });
  const finished = (siteId: number) => ({ siteId, state: 'FINISHED' as const });

  /** Ids only grow, so no two sets of imports that follow each other have the same. */
  async function versionOf(siteId: number): Promise<string> {
    const { _count, _sum, _max } = await database.marketplaceImport.aggregate({
      where: finished(siteId),
      _count: true,
      _sum: { id: true },
      _max: { id: true },
    });
    return [await identityOfTables(columns), _count, _sum.id, _max.id].join();
  }

  async function copy(siteId: number, version: string): Promise<Copy> {
    copies.delete(siteId);
    const where = finished(siteId);
    const imports = await database.marketplaceImport.findMany({ where, orderBy: { id: 'asc' } });
    const stored = await columns.execute<{ token: string; load: string }>(sql`
      SELECT token, load FROM marketplace_loads WHERE site_id = ${parameter('UInt32', siteId)}`);
    const loads = new Map(stored.map(({ token, load }) => [token, load]));
    const kept = imports.flatMap(({ token }) => loads.get(token) ?? []);
    await dropOtherLoads(columns, siteId, kept);

    const missing = imports.filter(({ token }) => !loads.has(token));
    const loaded = await withSmallHeap(() => loadImports(stores, missing));
    for (const [token, load] of loaded) loads.set(token, load);
    const parts = imports.flatMap((entry) =>
      filesOf(entry).flatMap((file) => {
        const load = lookUp(loads, entry.token);
        return file.parts.map((part) => ({ ...part, load }));
      }),
    );
    return { version, parts, ledgers: new Map() };
  }

  async function current(siteId: number): Promise<Copy> {
    const version = await versionOf(siteId);
    const cached = copies.get(siteId);
    if (cached?.version === version) return cached;
    const made = await copy(siteId, version);
    // An import that was undone meanwhile, or whose tables were lost, may have been copied in part.
    if ((await versionOf(siteId)) !== version) {
      const hasSameTables = version.startsWith(await identityOfTables(columns));
      if (!hasSameTables) await dropOtherLoads(columns, siteId, []);
      return current(siteId);
    }
    copies.set(siteId, made);
    return made;
  }

  async function openLedger(place: Place, { parts }: Copy): Promise<Ledger> {
    const own = parts.filter(({ marketplace }) => marketplace === place.marketplace);
    const verdicts = settleClaims(own.flatMap(({ claims }) => claims));
    const loads = own.map(({ load }) => load).join();
    const state = createHash('sha256').update(loads).digest('hex');
    await rollUp(columns, place, { state, verdicts });
    const rows = await columns.execute<{ measure: string }>(sql`
      SELECT DISTINCT measure FROM marketplace_days WHERE ${inPlace(place)} ORDER BY measure`);
    const measures = rows.map(({ measure }) => measure);
    return { ...place, ...(await readDirectory(columns, place)), measures, verdicts };
  }

  async function countKnown(siteId: number): Promise<Map<number, number>> {
    const here = sql`site_id = ${parameter('UInt32', siteId)}`;
    const importId = raw(`intDiv(file, ${FILES_PER_IMPORT})`);
    const rows = await columns.execute<{ id: number; facts: number }>(sql`
      SELECT ${importId} AS id, count() AS facts FROM marketplace_facts
      INNER JOIN (
        SELECT marketplace, key, min(file) AS earliest FROM marketplace_facts WHERE ${here}
        GROUP BY marketplace, key HAVING max(file) > earliest
      ) AS repeated USING (marketplace, key)
      WHERE ${here} AND file > earliest GROUP BY id ${frugally}`);
    return new Map(rows.map(({ id, facts }) => [id, facts]));
  }

  return {
    async ledger(place) {
      const cached = copies.get(place.siteId);
      const ready = cached?.ledgers.get(place.marketplace);
      if (ready && cached?.version === (await versionOf(place.siteId))) return ready;
      return inTurn(async () => {
        const fresh = await current(place.siteId);
        const ledger = fresh.ledgers.get(place.marketplace) ?? (await openLedger(place, fresh));
        fresh.ledgers.set(place.marketplace, ledger);
        return ledger;
      });
    },

    parts: (siteId) => inTurn(async () => (await current(siteId)).parts),

    knownFacts: (siteId, importId) =>
      inTurn(async () => {
        const fresh = await current(siteId);
        fresh.known ??= await countKnown(siteId);
        return fresh.known.get(importId) ?? 0;
      }),

    rebuild: (siteId) =>
      inTurn(async () => {
        copies.delete(siteId);
        await tellOthers(siteId);
        await dropOtherLoads(columns, siteId, []);
        await current(siteId);
      }),

    close: () => queue(() => undefined),
  };
}
