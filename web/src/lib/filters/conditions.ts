import type { FilterKind, SecondsRange, StatsFilter } from '$lib/generated/graphql';
import { fromLink, type Catalogue, type Choice } from '$lib/view/catalogue';
import { ANY } from './match';

/** One chip. In the URL it is `filter=key:value`, or `filter=key:!value` when it excludes. */
export interface Condition {
  filter: { key: string; label: string; kind: FilterKind | 'NESTED'; choices?: Choice[] };
  value: string;
  isExcluded: boolean;
}

/** A whole `StatsFilter` as JSON, for a segment that chips cannot spell out. */
export const nested = { key: 'and', label: 'Custom filter', kind: 'NESTED' } as const;

const signed = ({ value, isExcluded }: Condition) => (isExcluded ? `!${value}` : value);

export const toParam = (condition: Condition): string =>
  `${condition.filter.key}:${signed(condition)}`;

export const toCondition = (filter: Condition['filter'], text: string): Condition => ({
  filter,
  value: text.replace(/^!/, ''),
  isExcluded: text.startsWith('!'),
});

/** Reads `30-120`, `600-` or `-5`. */
export function readSeconds(value: string): SecondsRange | undefined {
  const [, min, max] = /^(\d{0,9})-(\d{0,9})$/.exec(value) ?? [];
  if ((!min && !max) || (min && max && Number(min) > Number(max))) return undefined;
  return { min: min ? Number(min) : undefined, max: max ? Number(max) : undefined };
}

function readNested(value: string): unknown[] | undefined {
  try {
    const filter: unknown = JSON.parse(value);
    return filter?.constructor === Object ? [filter] : undefined;
  } catch {
    return undefined;
  }
}

/** What a field of `StatsFilter` takes for a value; undefined when the value is none of its kind. */
const inputs: Record<Condition['filter']['kind'], (value: string) => unknown> = {
  MATCH: (value) => (value ? [value] : undefined),
  ID: (value) => value || undefined,
  INCLUSION: (value) => (value === 'ONLY' ? value : undefined),
  ENTRY_OR_EXIT: (value) => (value === 'ENTRY' || value === 'EXIT' ? value : undefined),
  SECONDS_RANGE: readSeconds,
  NESTED: readNested,
};

export const inputOf = ({ filter, value }: Condition): unknown => inputs[filter.kind](value);

export function readConditions(
  params: URLSearchParams,
  catalogue: Catalogue,
  problems: string[],
): Condition[] {
  return [...new Set(params.getAll('filter'))].flatMap((param) => {
    const [key = '', ...rest] = param.split(':');
    const [filter] =
      key === nested.key ? [nested] : fromLink(catalogue.filters, [key], 'filter', problems);
    if (!filter) return [];
    const condition = toCondition(filter, rest.join(':'));
    if (condition.filter.choices?.every(({ value }) => value !== condition.value)) {
      problems.push(
        `The ${filter.label.toLowerCase()} in this link does not exist. It is left out.`,
      );
      return [];
    }
    if (inputOf(condition) !== undefined) return condition;
    problems.push(`The filter “${param}” in this link is not valid. It is left out.`);
    return [];
  });
}

/** Whether its chip says "is". The unknown value is spelt as a negation, so there it is the other way round. */
export const isWanted = ({ filter, value, isExcluded }: Condition): boolean =>
  isExcluded === (filter.kind === 'MATCH' && value === ANY);

function alone(condition: Condition): StatsFilter {
  const { filter, isExcluded } = condition;
  if (filter.kind === 'MATCH') return { [filter.key]: [signed(condition)] };
  if (filter.kind === 'INCLUSION') return { [filter.key]: isExcluded ? 'EXCLUDE' : 'ONLY' };
  const field = { [filter.key]: inputOf(condition) };
  return isExcluded ? { not: field } : field;
}

/** Of the chips of one filter, any "is" may hold and every "is not" must. */
function together(conditions: Condition[]): StatsFilter {
  const [first, second] = conditions;
  if (first && !second) return alone(first);
  if (first?.filter.kind === 'MATCH' && conditions.every(({ value }) => value !== ANY)) {
    return { [first.filter.key]: conditions.map(signed) };
  }
  const isOption = (each: Condition) => isWanted(each) && each.filter.kind !== 'NESTED';
  return {
    or: conditions.filter(isOption).map(alone),
    and: conditions.filter((each) => !isOption(each)).map(alone),
  };
}

export function toFilter(conditions: Condition[]): StatsFilter {
  const fields: StatsFilter = {};
  const and: StatsFilter[] = [];
  for (const key of new Set(conditions.map(({ filter }) => filter.key))) {
    const part = together(conditions.filter(({ filter }) => filter.key === key));
    if (part.and || part.not) and.push(part);
    else Object.assign(fields, part);
  }
  return and.length > 0 ? { ...fields, and } : fields;
}
