import type { Source } from '../../marketplace/files/source.ts';
import { badInput } from '../../shared/errors.ts';
import { mapValues } from '../../shared/objects.ts';
import { plainBytes } from '../read-lines.ts';
import type { Run } from '../run.ts';
import type { Entry, Shelf } from '../scratch.ts';
import { StatementReader, type DumpListener, type DumpRow, type TableName } from './statements.ts';
import { Tokeniser } from './tokens.ts';

/** The tables that are read, each with the column by which its rows are looked up. */
const keyColumns = {
  statistics: 'id',
  sessions: 'id',
  browsers: 'id',
  browser_versions: 'id',
  platforms: 'id',
  devices: 'id',
  locations: 'city_code',
  uids: 'id',
  goals: 'id',
  goal_statistics: 'statistic_id',
};

export type BurstTable = keyof typeof keyColumns;
export type BurstTables = Record<BurstTable, Shelf<DumpRow>>;

const tableNames = Object.keys(keyColumns) as BurstTable[];
/** Only Burst Pro has places, and only later versions keep visitors in a table. */
const optional: BurstTable[] = ['locations', 'uids'];
const burstTable = new RegExp(`^(.*)burst_(${tableNames.join('|')}|orders|archived_months)$`, 'i');
const EDGE_BYTES = 300;

/** Calls `afterChunk` between chunks, so that the rows read so far can be put away. */
async function readSql(
  { name, open }: Source,
  { tally }: Run,
  onTable: DumpListener['onTable'],
  afterChunk: () => Promise<void>,
): Promise<void> {
  function onFault(problem: string): never {
    throw badInput(`Cannot read ${name}: ${problem}.`);
  }
  const statements = new StatementReader({ onTable, onFault });
  const tokeniser = new Tokeniser((token) => statements.take(token));
  let [head, tail] = ['', ''];
  for await (const chunk of plainBytes(open(), name)) {
    const text = chunk.toString('latin1');
    tokeniser.write(head === '' ? text.replace(/^\xef\xbb\xbf/, '') : text);
    head ||= text.slice(0, EDGE_BYTES);
    tail = (tail + text).slice(-EDGE_BYTES);
    await afterChunk();
  }
  tokeniser.write('\n');
  await afterChunk();

  if (statements.isInStatement) onFault('it ends in the middle of a statement, so it is cut short');
  if (/^-- (?:MySQL|MariaDB) dump/m.test(head) && !tail.includes('-- Dump completed')) {
    tally.note(`${name} lacks the closing line of a dump, so it may be cut short.`);
  }
}

function noteArchived({ tally }: Run, { status }: DumpRow): void {
  if (status === 'restored') return;
  tally.note(
    'Burst has archived some months, which a dump lacks. Restore them there, and import a new dump.',
  );
}

/** Sorts the rows of one site's Burst tables onto shelves, and passes over all other tables. */
export async function readDump(run: Run): Promise<BurstTables> {
  const { prefix, tally } = run;
  const shelves: Partial<BurstTables> = {};
  for (const table of tableNames) shelves[table] = await run.scratch.shelf<DumpRow>();
  const tables = shelves as BurstTables;
  const waiting = mapValues(keyColumns, (): Entry<DumpRow>[] => []);
  const prefixes = new Set<string>();
  const declared = new Set<string>();
  let chosen: string | undefined;

  function onTable({ database, table: name }: TableName): ReturnType<DumpListener['onTable']> {
    const [, own = '', suffix] = burstTable.exec(name) ?? [];
    if (!suffix) return undefined;
    const whole = database ? `${database}.${own}` : own;
    prefixes.add(whole);
    if (prefix !== undefined && prefix !== own && prefix !== whole) return undefined;
    if ((chosen ??= whole) !== whole) {
      throw badInput(
        `The dump holds several sites, among them those with the table prefixes ${chosen} and ${whole}. Name the prefix of this one.`,
      );
    }
    const table = suffix.toLowerCase() as BurstTable | 'orders' | 'archived_months';
    declared.add(table);
    if (table === 'orders') return () => tally.leaveOut('orders');
    if (table === 'archived_months') return (row) => noteArchived(run, row);
    return (row) => void waiting[table].push([row[keyColumns[table]] ?? '', row]);
  }

  async function putAway(): Promise<void> {
    for (const table of tableNames) await tables[table].add(waiting[table].splice(0));
  }
  for await (const source of run.sources) await readSql(source, run, onTable, putAway);

  if (chosen === undefined && prefixes.size > 0) {
    const found = [...prefixes].join(', ');
    throw badInput(`No Burst table has the prefix ${prefix}. The dump has ${found}.`);
  }
  if (!declared.has('statistics')) {
    throw badInput("This is not an SQL dump with Burst's table burst_statistics.");
  }
  const missing = tableNames.filter((table) => !optional.includes(table) && !declared.has(table));
  if (missing.length > 0) {
    const names = missing.map((table) => `burst_${table}`).join(', ');
    tally.note(`The dump has nothing of ${names}, so what they would say is unknown.`);
  }
  return tables;
}
