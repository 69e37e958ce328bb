import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { simulate, spread, type Traffic } from '../server/demo/traffic.ts';
import { DAY } from '../server/shared/clock.ts';

export const DOMAIN = 'bench.example';
export const shopSize = { products: 3000, posts: 2000, referrers: 3000 };

const stored = z.object({
  wantedHits: z.number(),
  /** A year between two midnights in UTC. It is fixed when loading begins. */
  start: z.number(),
  end: z.number(),
  /** Every visit that begins before this has been acknowledged. */
  loadedUntil: z.number(),
  hits: z.number(),
  /** How many times the column store holds them. */
  copies: z.number(),
  seconds: z.number(),
  cpuSeconds: z.number(),
  /** Taken when loading ends, because sections add sites of their own. */
  bytes: z.object({ record: z.number(), columns: z.number() }).optional(),
});

/** What a data directory holds. It is kept beside the data, so that a load can resume. */
export type DataSet = z.output<typeof stored>;

const pathIn = (directory: string): string => join(directory, 'bench.json');

export function saveDataSet(directory: string, dataSet: DataSet): void {
  const path = pathIn(directory);
  writeFileSync(`${path}.new`, JSON.stringify(dataSet, null, 2));
  renameSync(`${path}.new`, path);
}

export function openDataSet(directory: string, wantedHits: number | undefined): DataSet {
  if (existsSync(pathIn(directory))) {
    const kept = stored.parse(JSON.parse(readFileSync(pathIn(directory), 'utf8')));
    if (wantedHits === undefined || wantedHits === kept.wantedHits) return kept;
    throw new Error(`${directory} was made with --hits ${kept.wantedHits}. Use another directory.`);
  }
  mkdirSync(directory, { recursive: true });
  if (readdirSync(directory).length > 0) {
    throw new Error(
      `${directory} holds files that are not the benchmark's. Use an empty directory.`,
    );
  }
  const end = Math.floor(Date.now() / DAY) * DAY;
  const start = end - 365 * DAY;
  const progress = { loadedUntil: start, hits: 0, copies: 1, seconds: 0, cpuSeconds: 0 };
  const dataSet = { wantedHits: wantedHits ?? 1_000_000, start, end, ...progress };
  saveDataSet(directory, dataSet);
  return dataSet;
}

export const trafficOf = ({ wantedHits, start, end }: DataSet): Traffic =>
  simulate({ ...shopSize, seed: 1, start, visitsPerHour: spread(wantedHits, { start, end }) });
