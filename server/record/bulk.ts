// Prisma's own calls manage some 5,000 rows a second. Passing rows in and out as one JSON text
// manages twenty times that, so the paths that every hit takes are built on these helpers.
import { Prisma } from './generated/prisma/client.ts';
import { isPostgres } from './location.ts';
import type { Transaction } from './record.ts';

export const { sql, raw, join } = Prisma;

/** A truth value in JSON, where SQLite writes a number. */
export type Flag = 0 | 1 | boolean;

/**
 * A table with one row for each item, in a column named `value`. A statement over an empty one must
 * have no effect, because PostgreSQL is not sent it.
 */
export const each = (items: readonly unknown[]): Prisma.Sql =>
  sql`json_each(${JSON.stringify(items)})`;

/** The rows that `from` yields, each in the shape of the JSON expression `row`. */
export async function selectAll<Row>(
  database: Transaction,
  row: Prisma.Sql,
  from: Prisma.Sql,
): Promise<Row[]> {
  const [result] = await database.$queryRaw<{ rows: string }[]>`
    SELECT CAST(json_group_array(${row}) AS text) AS rows ${from}`;
  return JSON.parse(result?.rows ?? '[]') as Row[];
}

export function insertAll<Row extends object>(
  transaction: Transaction,
  table: Prisma.ModelName,
  columns: readonly (keyof Row & string)[],
  rows: readonly Row[],
  onConflict?: Prisma.Sql,
): Promise<void> {
  const values = rows.map((row) => columns.map((column) => row[column]));
  return insertValues(transaction, table, columns, values, onConflict);
}

/** Each row lists its values in the order of `columns`. */
export async function insertValues(
  transaction: Transaction,
  table: Prisma.ModelName,
  columns: readonly string[],
  rows: readonly unknown[][],
  onConflict: Prisma.Sql = Prisma.empty,
): Promise<void> {
  if (rows.length === 0) return;
  await transaction.$executeRaw`
    INSERT INTO ${raw(`"${table}" ("${columns.join('", "')}")`)}
    SELECT ${raw(columns.map((_, index) => `value ->> ${index}`).join(', '))}
    FROM ${each(rows)}
    WHERE true ${onConflict}`;
}

/** Hands out up to `count` unused ids. On SQLite, store the rows before asking again. */
export async function idsFor(
  transaction: Transaction,
  table: Prisma.ModelName,
  count: number,
): Promise<() => number> {
  const next = await (isPostgres(transaction) ? reserveIds : followingIds)(
    transaction,
    table,
    count,
  );
  let left = count;
  return () => {
    if (left-- <= 0) throw new Error(`Only ${count} ids of ${table} were asked for.`);
    return next();
  };
}

async function reserveIds(transaction: Transaction, table: string, count: number) {
  if (count === 0) return () => 0;
  const ids = await selectAll<number>(
    transaction,
    sql`nextval((SELECT pg_get_serial_sequence(${`"${table}"`}, 'id')::regclass))`,
    sql`FROM generate_series(1, ${count}::int)`,
  );
  let used = 0;
  return () => ids[used++] as number;
}

/** They are safe to use because a transaction holds the only write lock. */
async function followingIds(transaction: Transaction, table: string) {
  const [highest] = await selectAll<number>(
    transaction,
    sql`seq`,
    sql`FROM sqlite_sequence WHERE name = ${table}`,
  );
  let last = highest ?? 0;
  return () => ++last;
}
