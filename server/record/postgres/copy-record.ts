// Both dialects hold the same values in the same tables, so a record is copied without Prisma.
import type { Transaction as Source } from '@libsql/client/sqlite3';
import { createHash } from 'node:crypto';
import { badInput } from '../../shared/errors.ts';
import { applyPending, readState, type Migrator } from '../migration-steps.ts';
import { withoutNul } from '../nul.ts';
import { withConnection } from '../sqlite-adapter.ts';
import { changePostgres } from './migrate.ts';

export type OnCopied = (rows: number, total: number) => void;

type Cell = string | null;

interface Table {
  name: string;
  columns: string[];
  /** The tables that its foreign keys point at. */
  parents: string[];
}

const TABLES = `
  SELECT relname,
    ARRAY(SELECT attname::text FROM pg_attribute
          WHERE attrelid = class.oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum),
    ARRAY(SELECT parent.relname::text FROM pg_constraint JOIN pg_class AS parent ON parent.oid = confrelid
          WHERE conrelid = class.oid AND confrelid <> class.oid)
  FROM pg_class AS class
  WHERE relkind = 'r' AND relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema)
  ORDER BY relname`;

const CONTINUE_IDS = `
  SELECT setval(pg_get_serial_sequence(attrelid::regclass::text, attname), $2) FROM pg_attribute
  WHERE attrelid = quote_ident($1)::regclass AND attname = 'id'`;

/** A batch grows or shrinks towards this many characters, as one row can hold megabytes. */
const BATCH_SIZE = 4_000_000;
const FEWEST_ROWS = 10;
const MOST_ROWS = 2000;

const nextBatchRows = (rows: number, size: number): number =>
  Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, rows * 2, Math.floor((rows * BATCH_SIZE) / size)));

/** As PostgreSQL reads it, whichever driver gave it. */
function cellOf(value: unknown): Cell {
  if (value === null) return null;
  if (value instanceof ArrayBuffer) return cellOf(Buffer.from(value));
  if (Buffer.isBuffer(value)) return `\\x${value.toString('hex')}`;
  return typeof value === 'string' ? withoutNul(value) : String(Number(value));
}

/** Equal for the same rows in any order. */
class Digest {
  rows = 0;
  size = 0;
  sum = 0n;

  add(row: ArrayLike<unknown>): Cell[] {
    const cells = Array.from(row, cellOf);
    const text = JSON.stringify(cells);
    this.rows += 1;
    this.size += text.length;
    this.sum += createHash('sha256').update(text).digest().readBigUInt64BE();
    return cells;
  }

  get batchRows(): number {
    return this.rows === 0 ? FEWEST_ROWS : nextBatchRows(this.rows, this.size);
  }
}

async function parentsFirst(source: Source, target: Migrator): Promise<Table[]> {
  const all = (await target.query(TABLES)).map(
    (row) => ({ name: row[0], columns: row[1], parents: row[2] }) as Table,
  );
  const { rows } = await source.execute(
    "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'",
  );
  const ordered = new Set<Table>();
  function visit(name: string): void {
    const table = all.find((each) => each.name === name);
    if (!table) throw badInput(`The record has a table "${name}", which is not Footfall's.`);
    table.parents.forEach(visit);
    ordered.add(table);
  }
  for (const row of rows) if (row[0] !== '_migrations') visit(row[0] as string);
  return [...ordered];
}

const listOf = ({ columns }: Table): string => `"${columns.join('", "')}"`;

async function write(source: Source, target: Migrator, table: Table, count: (n: number) => void) {
  const digest = new Digest();
  for (let after = Number.MIN_SAFE_INTEGER; ;) {
    const { rows } = await source.execute({
      sql: `SELECT rowid AS _rowid, ${listOf(table)} FROM "${table.name}" WHERE rowid > ? ORDER BY rowid LIMIT ?`,
      args: [after, digest.batchRows],
    });
    const last = rows.at(-1);
    if (!last) return digest;
    after = last[0] as number;
    const objects = rows.map((row) => {
      const cells = digest.add(Array.from(row).slice(1));
      return Object.fromEntries(table.columns.map((column, index) => [column, cells[index]]));
    });
    await target.query(
      `INSERT INTO "${table.name}" SELECT * FROM json_populate_recordset(null::"${table.name}", $1)`,
      [JSON.stringify(objects)],
    );
    count(rows.length);
  }
}

async function verify(target: Migrator, table: Table, written: Digest): Promise<void> {
  const digest = new Digest();
  await target.query(
    `DECLARE copied NO SCROLL CURSOR FOR SELECT ${listOf(table)} FROM "${table.name}"`,
  );
  for (;;) {
    const rows = await target.query(`FETCH ${digest.batchRows} FROM copied`);
    if (rows.length === 0) break;
    for (const row of rows) digest.add(row);
  }
  await target.query('CLOSE copied');
  if (digest.rows === written.rows && digest.sum === written.sum) return;
  throw new Error(`The table ${table.name} reads back differently from how it was written.`);
}

/** Also past the ids of deleted rows, which the column store may still hold. */
async function continueIds(source: Source, target: Migrator): Promise<void> {
  const { rows } = await source.execute('SELECT name, seq FROM sqlite_sequence WHERE seq > 0');
  for (const row of rows) {
    await target.query(CONTINUE_IDS, [row[0] as string, String(Number(row[1]))]);
  }
}

async function copy(source: Source, target: Migrator, onCopied: OnCopied): Promise<number> {
  if (!(await readState(target)).isEmpty) {
    throw badInput(`There is Footfall data in ${target.name} already. Use an empty database.`);
  }
  await target.query('SET LOCAL idle_in_transaction_session_timeout = 0');
  await applyPending(target, {});
  const tables = await parentsFirst(source, target);

  let [copied, total] = [0, 0];
  for (const { name } of tables) {
    total += Number((await source.execute(`SELECT count(*) FROM "${name}"`)).rows[0]?.[0]);
  }
  for (const table of tables) {
    const written = await write(source, target, table, (rows) => onCopied((copied += rows), total));
    await verify(target, table, written);
    await target.query(`ANALYZE "${table.name}"`);
  }
  if (copied !== total) throw new Error(`Only ${copied} of ${total} rows were read.`);
  await continueIds(source, target);
  return total;
}

/**
 * Copies an SQLite record into an empty database and reads every row back, in one transaction.
 * Nobody can write to the file until `onCommitted` has run. Returns the number of rows.
 */
export const copyToPostgres = (
  path: string,
  url: string,
  { onCopied, onCommitted }: { onCopied: OnCopied; onCommitted: () => Promise<void> },
): Promise<number> =>
  withConnection(path, async (client) => {
    const source = await client.transaction('write');
    try {
      const rows = await changePostgres(url, (target) => copy(source, target, onCopied));
      await onCommitted();
      return rows;
    } finally {
      source.close();
    }
  });
