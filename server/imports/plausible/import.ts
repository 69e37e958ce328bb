import { EARLIEST } from '../../collect/enricher.ts';
import { DAY } from '../../shared/clock.ts';
import { badInput } from '../../shared/errors.ts';
import { tablesOf } from '../csv.ts';
import type { Split, SumRow } from '../history/splits.ts';
import { packRows } from '../history/store.ts';
import type { Importer, Run } from '../run.ts';
import type { Entry, Shelf } from '../scratch.ts';
import { kindOf, readRow } from './rows.ts';

const EXPECTED =
  'a table of Plausible\'s full export, with the columns date, visitors, visits and pageviews. Use "Export to CSV" in the site\'s settings, not the download on its dashboard';

/** Under keys of the form `split day file`. */
async function readExport(run: Run): Promise<Shelf<SumRow>> {
  const { site, tally, clock } = run;
  const shelf = await run.scratch.shelf<SumRow>();
  const splits: Split[] = [];
  const isPossible = (day: string): boolean =>
    Date.parse(day) >= EARLIEST && Date.parse(day) <= clock.now() + DAY;

  for await (const { name, kind, csv } of tablesOf(run, kindOf, EXPECTED)) {
    if (kind === 'events') {
      tally.note(`${name} holds sums of custom events, which are not imported.`);
      continue;
    }
    splits.push(kind);
    for await (const rows of csv.rows(tally)) {
      const read = rows.map((row) => readRow(csv, row, kind, site));
      const kept = read.filter(([day]) => isPossible(day));
      tally.leaveOut('rows before 1995 or in the future', read.length - kept.length);
      await shelf.add(
        kept.map(([day, row]): Entry<SumRow> => [`${kind} ${day} ${splits.length}`, row]),
      );
    }
  }
  if (splits.length === 0) throw badInput('The files hold no table of visits.');
  if (!splits.includes('totals')) {
    tally.note('Totals come from the table imported_visitors, which is not among these files.');
  }
  return shelf;
}

async function* groupsOf(run: Run, shelf: Shelf<SumRow>): AsyncIterable<Entry<SumRow[]>> {
  let group: Entry<SumRow[]> | undefined;
  let done = 0;
  for await (const entries of shelf.scan()) {
    for (const [key, row] of entries) {
      if (group && group[0] !== key) yield group;
      if (group?.[0] !== key) group = [key, []];
      group[1].push(row);
    }
    run.advance((done += entries.length) / shelf.size);
  }
  if (group) yield group;
}

const DAYS_PER_INSERT = 50;

async function storeDays(run: Run, shelf: Shelf<SumRow>): Promise<void> {
  const { database, site, importId, tally } = run;
  const earlier = await database.importedDay.groupBy({
    by: ['day'],
    where: { siteId: site.id, import: { state: 'FINISHED' } },
  });
  const days = new Set<string>();
  const waiting = [];
  for await (const [key, rows] of groupsOf(run, shelf)) {
    const [split = '', day = ''] = key.split(' ');
    days.add(day);
    tally.cover(day);
    const weight = rows.reduce((sum, row) => sum + row.pageviews + row.visitors, 0);
    const content = await packRows(rows);
    waiting.push({ importId, siteId: site.id, split, day, weight, size: rows.length, content });
    if (waiting.length < DAYS_PER_INSERT) continue;
    await database.importedDay.createMany({ data: waiting.splice(0) });
  }
  await database.importedDay.createMany({ data: waiting });
  tally.known = earlier.filter(({ day }) => days.has(day)).length;
  tally.added = days.size - tally.known;
  tally.extra('rows', shelf.size);
}

export const importPlausible: Importer = async (run) => {
  const shelf = await readExport(run);
  return () => storeDays(run, shelf);
};
