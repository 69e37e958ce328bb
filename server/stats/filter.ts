import { allOf, anyOf, sql, type Sql } from '../columns/sql.ts';
import { badInput, limitExceeded, Refusal } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { authorise, authoriseMatches } from './authorise.ts';
import type { Catalogue, FilterInputs, FilterOf, Level } from './catalogue.ts';
import type { Condition, Scope, StatsFilter } from './report.ts';

export const isLeftOpen = (value: unknown): boolean =>
  value == null || (Array.isArray(value) && value.length === 0);

/** The keys of the fields that set a condition, at any depth. */
export const filterKeysIn = ({ and, or, not, ...fields }: StatsFilter): string[] => [
  ...Object.keys(fields).filter((key) => !isLeftOpen(fields[key])),
  ...[...(and ?? []), ...(or ?? []), ...(not ? [not] : [])].flatMap(filterKeysIn),
];

/** Checks a scope's filter at every depth, and turns it into SQL. */
export async function compileFilter(
  scope: Omit<Scope, 'period'>,
  catalogue: Catalogue,
  { ignoring, fixed }: { ignoring?: string; fixed?: string[] } = {},
): Promise<Condition> {
  const levels = new Set<Level>();
  let conditions = 0;

  function count(more: number): void {
    conditions += more;
    if (conditions <= limits.filterConditions) return;
    throw limitExceeded(`A filter has at most ${limits.filterConditions} conditions.`, ['filter']);
  }

  async function compileField(key: string, value: unknown, path: string[]): Promise<Sql> {
    const filter: FilterOf<keyof FilterInputs> | undefined = catalogue.filters.get(key);
    if (!filter) throw badInput(`${path.join('.')} is not a filter.`, path);
    authorise(scope, filter, `the filter ${key}`, fixed);
    count(Array.isArray(value) ? value.length : 1);
    if (filter.input === 'Match') authoriseMatches(scope, filter, value as string[]);
    levels.add(filter.level);
    try {
      return await filter.condition(value as FilterInputs[keyof FilterInputs], scope.site);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(error.code, `${path.join('.')}: ${error.message}`, path);
    }
  }

  async function compileEach(filters: StatsFilter[], path: string[]): Promise<Sql[]> {
    count(filters.length);
    const compiled: Sql[] = [];
    for (const [index, filter] of filters.entries()) {
      compiled.push(await compile(filter, [...path, String(index)]));
    }
    return compiled;
  }

  async function compile({ and, or, not, ...fields }: StatsFilter, path: string[]): Promise<Sql> {
    const parts = await compileEach(and ?? [], [...path, 'and']);
    if (or?.length) parts.push(anyOf(await compileEach(or, [...path, 'or'])));
    if (not) parts.push(sql`NOT ${await compile(not, [...path, 'not'])}`);
    for (const [key, value] of Object.entries(fields)) {
      if (isLeftOpen(value) || (key === ignoring && path.length === 1)) continue;
      parts.push(await compileField(key, value, [...path, key]));
    }
    return allOf(parts);
  }

  const condition = await compile(scope.filter, ['filter']);
  return { sql: condition, level: (['hit', 'session'] as const).find((each) => levels.has(each)) };
}
