import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { allowedValues, authorise } from './authorise.ts';
import { enumName, type Catalogue } from './catalogue.ts';
import type { Scope } from './report.ts';
import type { Reports } from './stats.ts';

interface Question {
  dimension: string;
  search?: string | null;
  first: number;
}

/** Values worth typing into a filter. They follow the right to the filter, and carry no figures. */
export async function suggest(
  reports: Reports,
  catalogue: Catalogue,
  scope: Scope,
  { dimension, search, first }: Question,
): Promise<string[]> {
  const filter = catalogue.filters.get(dimension);
  if (!filter) throw badInput(`${enumName(dimension)} has no filter.`, ['dimension']);
  authorise(scope, filter, `the filter ${filter.key}`);
  if (first < 0) throw badInput('first cannot be negative.', ['first']);
  if (first > limits.pageSize) {
    throw limitExceeded(`first is ${first}; at most ${limits.pageSize} are suggested.`, ['first']);
  }

  const allowed = allowedValues(scope, filter);
  if (allowed?.length === 0) return [];

  const { rows } = await reports.run({
    scope,
    by: [dimension],
    fixed: [dimension],
    metrics: [],
    search: search ?? undefined,
    within: allowed?.map((value) => [value]),
    orderBy: [{ metric: 'pageviews', direction: 'DESC' }],
    // One row may be the unknown value.
    page: { offset: 0, size: first + 1 },
  });
  return rows.flatMap(({ keys }) => keys[0] ?? []).slice(0, first);
}
