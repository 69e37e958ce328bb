import { formatDuration } from '$lib/format';
import { labelOf } from '$lib/reports/labels';
import { isWanted, readSeconds, type Condition } from './conditions';
import { ANY, readPattern } from './match';

function span(value: string): string {
  const { min, max } = readSeconds(value) ?? {};
  const [from, to] = [min, max].map((end) => end != null && formatDuration(end * 1000));
  if (from && to) return `${from} to ${to}`;
  return from ? `at least ${from}` : `at most ${to}`;
}

/** What follows the filter's label on a chip, such as "is not" and "Germany". */
export function wordingOf(condition: Condition): { verb: string; object: string } {
  const { filter, value } = condition;
  const either = (wanted: string, unwanted: string) => (isWanted(condition) ? wanted : unwanted);
  const verb = either('is', 'is not');
  switch (filter.kind) {
    case 'MATCH': {
      if (value === ANY) return { verb, object: labelOf(filter.key, null).text };
      const { text, isPrefix } = readPattern(value);
      return isPrefix
        ? { verb: either('starts with', 'does not start with'), object: text }
        : { verb, object: labelOf(filter.key, text).text };
    }
    case 'INCLUSION':
      return { verb: either('only', 'left out'), object: '' };
    case 'ENTRY_OR_EXIT':
      return { verb: either('only', 'without'), object: value === 'ENTRY' ? 'entries' : 'exits' };
    case 'SECONDS_RANGE':
      return { verb, object: span(value) };
    default:
      return { verb, object: filter.choices?.find((each) => each.value === value)?.label ?? value };
  }
}

/** Such as "Country is not Germany". */
export function sentenceOf(condition: Condition): string {
  const { verb, object } = wordingOf(condition);
  return `${condition.filter.label} ${verb} ${object}`.trim();
}
