import { denial, may } from '../api/caller.ts';
import type { Entry } from './catalogue.ts';
import { literalMatch } from './match.ts';
import type { Asker } from './report.ts';
import { linkAllows } from './share-limits.ts';

export const mayUse = ({ caller, site }: Asker, entry: Entry): boolean =>
  may(caller, site.id, 'view') && may(caller, site.id, entry.needs) && linkAllows(caller, entry);

/** Strict mode. Every metric, dimension and filter passes through here on its way into SQL. */
export function authorise(asker: Asker, entry: Entry, what: string, fixed: string[] = []): void {
  const { caller, site } = asker;
  if (fixed.includes(entry.key) ? may(caller, site.id, 'view') : mayUse(asker, entry)) return;
  throw denial(caller, what);
}

/** The only values of a filter that the caller may name, or undefined for any. */
export const allowedValues = ({ caller, site }: Asker, filter: Entry): string[] | undefined =>
  may(caller, site.id, 'analyse') ? undefined : filter.strictValues;

export function authoriseMatches(asker: Asker, filter: Entry, matches: string[]): void {
  const allowed = allowedValues(asker, filter)?.map(literalMatch);
  if (!allowed) return;
  const refused = matches.find((match) => !allowed.includes(match.replace(/^!/, '')));
  if (refused !== undefined) throw denial(asker.caller, `"${refused}" in the filter ${filter.key}`);
}
