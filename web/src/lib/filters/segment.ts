import type { SecondsRange, SegmentsQuery, StatsFilter } from '$lib/generated/graphql';
import type { Catalogue, FilterEntry } from '$lib/view/catalogue';
import { inputOf, nested, toCondition, type Condition } from './conditions';
import { ANY } from './match';

export type Segment = NonNullable<SegmentsQuery['site']>['segments'][number];

function spell(filter: FilterEntry, input: unknown): string[] {
  if (filter.kind === 'MATCH') return input as string[];
  if (filter.kind === 'INCLUSION') return [input === 'ONLY' ? 'ONLY' : '!ONLY'];
  if (filter.kind !== 'SECONDS_RANGE') return [String(input)];
  const { min, max } = input as SecondsRange;
  return [`${min ?? ''}-${max ?? ''}`];
}

/** A saved filter as chips. A part that chips would give another meaning stays whole, in one. */
export function conditionsOf(saved: StatsFilter, catalogue: Catalogue): Condition[] {
  return Object.entries(saved).flatMap(([key, input]: [string, unknown]) => {
    if (input == null || (Array.isArray(input) && input.length === 0)) return [];
    const filter = catalogue.filters.find((each) => each.key === key);
    const chips = filter ? spell(filter, input).map((text) => toCondition(filter, text)) : [];
    const isFaithful = (chip: Condition) =>
      inputOf(chip) !== undefined && (chips.length === 1 || chip.value !== ANY);
    if (filter && chips.every(isFaithful)) return chips;
    return toCondition(nested, JSON.stringify({ [key]: input }));
  });
}
