// Everything that visitors did, one entry each, and how a step is recognised.
import { passes } from '../answer.ts';
import { passesMatches } from '../match.ts';
import { decimals, written } from '../shopping.ts';

export const secondOf = (at) => Math.floor(at / 1000);
export const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0n);
export const percent = (part, whole) => (whole > 0 ? (100 * part) / whole : null);
export const money = (units, { currency }) => ({ amount: written(units, decimals[currency]) });
export const byBytes = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));

export function groups(items, keyOf) {
  const keys = [...new Set(items.map(keyOf))];
  return keys.map((key) => [key, items.filter((item) => keyOf(item) === key)]);
}

/** `facts` are what a filter looks at, and their time is what a range looks at. */
export function actionsOf({ facts }) {
  const ofHits = facts
    .filter(({ kind }) => kind === 'hit')
    .flatMap((hit) => {
      const common = { visitor: hit.visitor, at: hit.at, facts: [hit] };
      return [
        { ...common, kind: 'PAGE' },
        ...[...new Set(hit.goalIds)].map((id) => ({ ...common, kind: 'GOAL', id })),
        ...(hit.events ?? []).map(({ name, at }) => ({ ...common, kind: 'EVENT', name, at })),
      ];
    });
  const attributed = facts.filter(({ kind, visitor }) => kind === 'order' && visitor);
  const purchases = groups(attributed, ({ event }) => event).map(([{ visitor, at }, own]) => ({
    ...{ kind: 'PURCHASE', visitor, at, facts: own },
    revenue: sum([...new Set(own.map(({ line }) => line))].map(({ share }) => share)),
  }));
  return [...ofHits, ...purchases];
}

export function fits(action, { kind, value }) {
  if (action.kind !== kind) return false;
  if (kind === 'PAGE') return passes(action.facts[0], { pageUrl: [value] });
  if (kind === 'EVENT') return passesMatches([action.name], [value]);
  return kind === 'PURCHASE' || action.id === value;
}

export const isKept = ({ facts }, { holds }, filter) =>
  facts.some((fact) => holds(fact) && passes(fact, filter));
