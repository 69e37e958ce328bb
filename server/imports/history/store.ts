import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { everywhere } from '../../columns/cluster.ts';
import type { Columns } from '../../columns/columns.ts';
import { ensureTable, identityOf } from '../../columns/ensure-table.ts';
import { parameter, raw, sql } from '../../columns/sql.ts';
import type { Leases } from '../../record/cluster.ts';
import type { Database, TrafficImport } from '../../record/record.ts';
import { chunks } from '../../shared/objects.ts';
import { splits, type SumRow } from './splits.ts';

export interface HistoryStore {
  /** Brings the column store in line with the site's finished imports, and returns their tokens. */
  load(siteId: number): Promise<string[]>;
  /** Copies all of the site's sums again. */
  rebuild(siteId: number): Promise<void>;
  /** Loads them, and counts each import's rows in both stores. */
  count(siteId: number): Promise<{ name: string; recorded: number; copied: number }[]>;
}

export const packRows = async (rows: SumRow[]): Promise<Uint8Array<ArrayBuffer>> =>
  new Uint8Array(await promisify(gzip)(JSON.stringify(rows)));

const unpackRows = async (content: Uint8Array): Promise<SumRow[]> =>
  JSON.parse((await promisify(gunzip)(content)).toString()) as SumRow[];

const textColumns = Object.values(splits).flatMap(({ columns }) => [...columns]);

export const HISTORY_TABLE = 'imported_days';

/** `part` is the id of an ImportedDay. A row replaces itself, so a load can always be repeated. */
const table = {
  name: HISTORY_TABLE,
  version: 1,
  definition: `(site_id UInt32, token LowCardinality(String), part UInt32, place UInt32,
    ${textColumns.map((name) => `${name} LowCardinality(String)`).join(', ')},
    visitors UInt64, sessions UInt64, pageviews UInt64,
    bounces Nullable(UInt64), duration Nullable(UInt64))
    ENGINE = ReplacingMergeTree PARTITION BY token ORDER BY (site_id, part, place)`,
};

export const prepareHistoryTable = (columns: Columns): Promise<boolean> =>
  ensureTable(columns, table, () => Promise.resolve());

const tokensOf = (imports: TrafficImport[]): string[] => imports.map(({ token }) => token);

const DAYS_PER_READ = 50;
const BYTES_PER_INSERT = 8_000_000;

/** The sums are copied from the record by the first report that needs them. */
export function openHistoryStore(
  database: Database,
  columns: Columns,
  leases: Leases,
): HistoryStore {
  const inTurn = <Result>(work: () => Promise<Result>): Promise<Result> =>
    leases.hold('imported days', work);
  const checked = new Map<number, string>();

  async function copy({ id: importId, siteId, token }: TrafficImport, stored = 0): Promise<void> {
    const days = await database.importedDay.findMany({
      where: { importId },
      select: { id: true, size: true },
    });
    if (days.reduce((sum, { size }) => sum + size, 0) === stored) return;

    let lines = '';
    for (const some of chunks(days, DAYS_PER_READ)) {
      const where = { id: { in: some.map(({ id }) => id) } };
      for (const { id: part, content } of await database.importedDay.findMany({ where })) {
        for (const [place, row] of (await unpackRows(content)).entries()) {
          lines += `${JSON.stringify({ site_id: siteId, token, part, place, ...row })}\n`;
        }
        if (lines.length < BYTES_PER_INSERT) continue;
        await columns.insert(table.name, lines);
        lines = '';
      }
    }
    if (lines) await columns.insert(table.name, lines);
  }

  const storedOf = (siteId: number) =>
    columns.execute<{ token: string; id: string; size: number }>(sql`
      SELECT token, _partition_id AS id, uniqExact(part, place) AS size FROM imported_days
      WHERE site_id = ${parameter('UInt32', siteId)} GROUP BY token, id`);

  async function align(siteId: number, imports: TrafficImport[]): Promise<void> {
    const stored = await storedOf(siteId);
    for (const { token, id } of stored) {
      if (imports.some((entry) => entry.token === token)) continue;
      await columns.execute(
        raw(`ALTER TABLE ${everywhere(columns, table.name)} DROP PARTITION ID '${id}'`),
      );
    }
    for (const entry of imports) {
      await copy(entry, stored.find(({ token }) => token === entry.token)?.size);
    }
  }

  async function read(siteId: number): Promise<{ imports: TrafficImport[]; version: string }> {
    const imports = await database.trafficImport.findMany({
      where: { siteId, source: 'PLAUSIBLE', state: 'FINISHED' },
      orderBy: { id: 'asc' },
    });
    const identity = await identityOf(columns, [table.name]);
    return { imports, version: [identity, ...tokensOf(imports)].join() };
  }

  /** Only in turn, or it could drop an import that another node has just copied. */
  async function load(siteId: number): Promise<TrafficImport[]> {
    const { imports, version } = await read(siteId);
    if (checked.get(siteId) !== version) await align(siteId, imports);
    checked.set(siteId, version);
    return imports;
  }

  async function count(siteId: number): ReturnType<HistoryStore['count']> {
    const imports = await load(siteId);
    const stored = await storedOf(siteId);
    const sizes = await database.importedDay.groupBy({
      by: ['importId'],
      where: { siteId, import: { state: 'FINISHED' } },
      _sum: { size: true },
    });
    return imports.flatMap(({ id, name, token }) => {
      const recorded = sizes.find(({ importId }) => importId === id)?._sum.size;
      const copied = stored.find((each) => each.token === token)?.size ?? 0;
      return recorded ? [{ name, recorded, copied }] : [];
    });
  }

  return {
    async load(siteId) {
      const { imports, version } = await read(siteId);
      return tokensOf(checked.get(siteId) === version ? imports : await inTurn(() => load(siteId)));
    },
    count: (siteId) => inTurn(() => count(siteId)),
    rebuild: (siteId) =>
      inTurn(async () => {
        for (const entry of await load(siteId)) await copy(entry);
      }),
  };
}
