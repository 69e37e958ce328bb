// The record's SQL is written once, in SQLite's words. Both databases store the same values, so
// only the words below differ. Values are always bound, so no user's text is ever rewritten as SQL.

export interface Statement {
  sql: string;
  args: unknown[];
}

const WORDS: [RegExp, string][] = [
  // In SQLite it also fixes the order of the tables, and takes an ON.
  [/\bCROSS JOIN\b/g, 'JOIN'],
  [/\bjson_object\(/g, 'json_build_object('],
  [/\bjson_array\(/g, 'json_build_array('],
  [/\bvalue ->> (\d+)/g, 'value_$1'],
];

const LIST = 'json_group_array(';

/** Over no rows, `json_agg` gives null where SQLite gives an empty list. */
function withLists(sql: string): string {
  const start = sql.lastIndexOf(LIST);
  if (start < 0) return sql;
  let end = start + LIST.length;
  for (let depth = 1; depth > 0 && end < sql.length; end++) {
    depth += Number(sql[end] === '(') - Number(sql[end] === ')');
  }
  const list = `coalesce(json_agg(${sql.slice(start + LIST.length, end)}, '[]')`;
  return withLists(sql.slice(0, start) + list + sql.slice(end));
}

/** A column of nulls is taken for ids, which can also be stored as text. */
function typeOf(column: unknown[]): string {
  const sample = column.find((value) => value !== null);
  if (typeof sample === 'boolean') return 'boolean';
  if (typeof sample === 'string' || typeof sample === 'object') return 'text';
  return column.every((value) => value === null || Number.isInteger(value)) ? 'bigint' : 'float8';
}

/** PostgreSQL refuses both in JSON, and one such hit would stop its site's inbox for good. */
const storable = (text: string): string => text.replaceAll('\0', '\uFFFD').toWellFormed();

function cellOf(value: unknown): unknown {
  if (typeof value === 'string') return storable(value);
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : value;
}

/** `json_each` with typed columns: `key`, and `value` for an item or `value_N` for a tuple. */
function tableOf(items: unknown[], placeholder: string): { sql: string; json: string } {
  const [first] = items;
  const names = Array.isArray(first) ? first.map((_, index) => `value_${index}`) : ['value'];
  const tuples = (Array.isArray(first) ? items : items.map((item) => [item])) as unknown[][];
  const columns = names.map((name, index) => `${name} ${typeOf(tuples.map((it) => it[index]))}`);
  const rows = tuples.map((tuple, key) => {
    const row: Record<string, unknown> = { key };
    for (const [index, name] of names.entries()) row[name] = cellOf(tuple[index]);
    return row;
  });
  return {
    sql: `ROWS FROM (json_to_recordset(${placeholder}) AS (key bigint, ${columns.join(', ')}))`,
    json: JSON.stringify(rows),
  };
}

/** Undefined for a statement over an empty `json_each`, which has no types and touches no rows. */
export function inPostgresWords(statement: Statement): Statement | undefined {
  const args = [...statement.args];
  let sql = withLists(statement.sql);
  for (const [word, replacement] of WORDS) sql = sql.replace(word, replacement);

  for (const [call, number] of statement.sql.matchAll(/\bjson_each\(\$(\d+)\)/g)) {
    const index = Number(number) - 1;
    const items = JSON.parse(args[index] as string) as unknown[];
    if (items.length === 0) return undefined;
    const table = tableOf(items, `$${number}`);
    sql = sql.replace(call, () => table.sql);
    args[index] = table.json;
  }
  return { sql, args };
}
