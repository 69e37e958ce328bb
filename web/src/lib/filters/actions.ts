import { setParams } from '$lib/navigation';
import { allowed } from '$lib/view/catalogue';
import type { View } from '$lib/view/view';
import { toCondition, toParam, type Condition } from './conditions';
import { ANY, matchOf } from './match';

export function setConditions(conditions: Condition[]): void {
  setParams({ filter: [...new Set(conditions.map(toParam))] });
}

/** Narrows the page to one row of a breakdown. Undefined when no filter of the caller's selects it. */
export function rowFilter(
  view: View,
  dimensions: { key: string }[],
  keys: (string | null)[],
): (() => void) | undefined {
  const added = dimensions.flatMap(({ key }, index) => {
    const value = keys[index];
    return allowed(view.catalogue.filters, [key]).map((filter) =>
      toCondition(filter, value == null ? `!${ANY}` : matchOf(key, value)),
    );
  });
  if (added.length === 0) return undefined;
  const isKept = (old: Condition) => added.every(({ filter }) => filter.key !== old.filter.key);
  return () => setConditions([...view.conditions.filter(isKept), ...added]);
}
