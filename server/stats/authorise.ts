import { denial, may } from '../api/caller.ts';
import type { Entry } from './catalogue.ts';
import type { Scope } from './report.ts';

type Asker = Pick<Scope, 'caller' | 'site'>;

export const mayUse = ({ caller, site }: Asker, { needs }: Entry): boolean =>
  may(caller, site.id, 'view') && may(caller, site.id, needs);

/** Strict mode. Every metric, dimension and filter passes through here on its way into SQL. */
export function authorise(asker: Asker, entry: Entry, what: string, fixed: string[] = []): void {
  if (mayUse(asker, fixed.includes(entry.key) ? { ...entry, needs: 'view' } : entry)) return;
  throw denial(asker.caller, what);
}
