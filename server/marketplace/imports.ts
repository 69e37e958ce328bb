import { randomUUID } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import type { Database, MarketplaceImport, Prisma, Site } from '../record/record.ts';
import { refuseDeleted } from '../record/site-rows.ts';
import { HOUR, type Clock } from '../shared/clock.ts';
import { badInput, Refusal } from '../shared/errors.ts';
import { chunks } from '../shared/objects.ts';
import type { Batch, Fact, FileSummary, ProductNote } from './facts.ts';
import { withSmallHeap } from './small-heap.ts';
import type { Source } from './sources.ts';
import { Tally, type ImportedFile } from './tally.ts';

/** A seller's file, or the like of one. */
export interface FactSource {
  name: string;
  kind: Source;
  batches: AsyncIterable<Batch> | Iterable<Batch>;
  summary(): FileSummary;
}

type FactSources = AsyncIterable<FactSource> | Iterable<FactSource>;

export interface Imports {
  /** All or nothing: it is written in short transactions, and counts from the last one on. */
  add(site: Site, name: string, files: FactSources): Promise<MarketplaceImport>;
  undo(site: Site, id: number): Promise<MarketplaceImport>;
  /** Deletes what killed imports and interrupted undoings have left. */
  sweep(): Promise<void>;
}

export type Content = Pick<Batch, 'facts' | 'products'>;

const ROWS_PER_BATCH = 5000;
const COSTS_PER_INSERT = 500;
/** An import that has written nothing for this long has lost its process. */
const ABANDONED = HOUR;

/** The cost template puts an apostrophe before a SKU that a spreadsheet would take for a formula. */
const withoutGuard = (sku: string): string => sku.replace(/^'(?=[-=+@])/, '');

export const filesOf = ({ files }: MarketplaceImport): ImportedFile[] =>
  files as unknown as ImportedFile[];

export const unpack = async (content: Uint8Array): Promise<Content> =>
  JSON.parse((await promisify(gunzip)(content)).toString()) as Content;

export function createImports({ database, clock }: { database: Database; clock: Clock }): Imports {
  const now = (): Date => new Date(clock.now());

  async function advance(
    id: number,
    data: Prisma.MarketplaceImportUpdateManyMutationInput,
  ): Promise<void> {
    const where = { id, state: 'RUNNING' } as const;
    const { count } = await database.marketplaceImport.updateMany({ where, data });
    if (count === 0) throw new Refusal('UNAVAILABLE', 'The import stalled. Start it again.');
  }

  async function erase(importId: number): Promise<void> {
    const where = { importId };
    const inOrder = { where, select: { id: true }, orderBy: { id: 'asc' } } as const;
    for (const batch of await database.marketplaceBatch.findMany(inOrder)) {
      await database.marketplaceBatch.deleteMany({ where: batch });
    }
    await database.marketplaceImport.deleteMany({ where: { id: importId } });
  }

  async function store(
    { id: importId, siteId }: MarketplaceImport,
    file: number,
    source: FactSource,
  ): Promise<ImportedFile> {
    const tally = new Tally(source.name, source.kind);
    const noted = new Set<string>();
    let waiting: Content = { facts: [], products: [] };

    function note(product: ProductNote): void {
      const { marketplace, sku, asin, parentAsin, title } = product;
      const key = [marketplace, sku, asin, parentAsin, title].join('\0');
      if (noted.has(key)) return;
      noted.add(key);
      waiting.products.push({ marketplace, sku, asin, parentAsin, title });
    }

    function take(fact: Fact): void {
      tally.add(fact);
      waiting.facts.push(fact);
      if (fact.sku || fact.asin) note(fact);
    }

    async function flush(atLeast: number): Promise<void> {
      if (waiting.facts.length + waiting.products.length < atLeast) return;
      const content = await promisify(gzip)(JSON.stringify(waiting), { level: 1 });
      waiting = { facts: [], products: [] };
      await advance(importId, { touchedAt: now() });
      const data = { importId, file, content };
      await database.marketplaceBatch.create({ data, select: { id: true } });
    }

    for await (const { facts, products, costs } of source.batches) {
      products.forEach(note);
      facts.forEach(take);
      await flush(ROWS_PER_BATCH);
      for (const some of chunks(costs, COSTS_PER_INSERT)) {
        await database.marketplaceCost.createMany({
          data: some.map((cost) => ({
            ...cost,
            sku: withoutGuard(cost.sku),
            validFrom: cost.validFrom ?? '',
            siteId,
            importId,
          })),
        });
      }
    }
    await flush(1);
    return tally.finish(source.summary());
  }

  async function sweep(): Promise<void> {
    await database.marketplaceImport.updateMany({
      where: { state: 'RUNNING', touchedAt: { lt: new Date(clock.now() - ABANDONED) } },
      data: { state: 'DISCARDED' },
    });
    const where = { state: 'DISCARDED' } as const;
    for (const { id } of await database.marketplaceImport.findMany({ where })) await erase(id);
  }

  return {
    sweep,

    async add(site, name, sources) {
      // An upload can take long.
      await refuseDeleted(database, site.id);
      const times = { createdAt: now(), touchedAt: now() };
      const begun = await database.marketplaceImport.create({
        data: { siteId: site.id, token: randomUUID(), name, state: 'RUNNING', files: [], ...times },
      });
      try {
        const files: ImportedFile[] = [];
        await withSmallHeap(async () => {
          for await (const source of sources) files.push(await store(begun, files.length, source));
        });
        const json = files as unknown as Prisma.InputJsonArray;
        await advance(begun.id, { state: 'FINISHED', files: json });
      } catch (error) {
        await erase(begun.id);
        await refuseDeleted(database, site.id);
        throw error;
      }
      return database.marketplaceImport.findUniqueOrThrow({ where: { id: begun.id } });
    },

    async undo(site, id) {
      const where = { id, siteId: site.id, state: 'FINISHED' } as const;
      const found = await database.marketplaceImport.findFirst({ where });
      if (!found) throw badInput('The site has no such import.', ['id']);
      await database.marketplaceImport.updateMany({ where, data: { state: 'DISCARDED' } });
      await erase(id);
      return found;
    },
  };
}
