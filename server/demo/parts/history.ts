import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ImportRunner } from '../../imports/background.ts';
import type { TrafficImports } from '../../imports/imports.ts';
import type { GivenFile } from '../../imports/sources.ts';
import type { Database } from '../../record/record.ts';
import { DAY, HOUR, isoDay } from '../../shared/clock.ts';
import { HISTORY } from '../demo.ts';
import type { DemoPart } from '../part.ts';
import { busyness } from '../rhythm.ts';

const DAYS = 180;
const DAILY_VISITS = 100;

/** Each table's own column, and the share of each value in it. */
const tables: [name: string, column: string, shares: Record<string, number>][] = [
  ['visitors', '', { '': 1 }],
  ['pages', 'page', { '/': 0.5, '/shop': 0.3, '/blog': 0.15, '/contact': 0.05 }],
  ['sources', 'referrer', { '': 0.45, 'google.com': 0.4, 'instagram.com': 0.15 }],
  ['devices', 'device', { Mobile: 0.55, Desktop: 0.4, Tablet: 0.05 }],
];

function csvOf(column: string, shares: Record<string, number>, end: number): string {
  const start = end - DAYS * DAY;
  const lines = [['date', 'visitors', 'visits', 'pageviews', 'bounces', 'visit_duration', column]];
  for (let day = start; day < end; day += DAY) {
    const date = isoDay(day);
    const visits = DAILY_VISITS * busyness(day + 12 * HOUR, { start, end });
    for (const [value, share] of Object.entries(shares)) {
      const sums = [0.9, 1, 2.2, 0.26, 95].map((each) => Math.round(visits * share * each));
      lines.push([date, ...sums.map(String), value]);
    }
  }
  return lines.map((cells) => `${(column ? cells : cells.slice(0, -1)).join()}\n`).join('');
}

interface Dependencies {
  database: Database;
  imports: TrafficImports;
  importRunner: ImportRunner;
}

/** The half year before the first visit, as an export from Plausible. */
export const demoHistory = ({ database, imports, importRunner }: Dependencies): DemoPart => ({
  async prepare(site) {
    if (await database.trafficImport.findFirst({ where: { siteId: site.id } })) return;
    const end = Math.floor(site.createdAt.getTime() / DAY) * DAY - HISTORY;
    const folder = await mkdtemp(join(tmpdir(), 'footfall-demo-'));
    try {
      const files: GivenFile[] = [];
      for (const [table, column, shares] of tables) {
        const [name, text] = [`imported_${table}.csv`, csvOf(column, shares, end)];
        await writeFile(join(folder, name), text);
        files.push({ name, path: join(folder, name), start: 0, size: Buffer.byteLength(text) });
      }
      const { done } = await importRunner.run((controls) =>
        imports.start(site, { source: 'PLAUSIBLE', files }, controls),
      );
      await done;
    } finally {
      await rm(folder, { recursive: true });
    }
  },
});
