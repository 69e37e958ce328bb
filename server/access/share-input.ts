import { z } from 'zod';
import type { Caller } from '../api/caller.ts';
import type { ShareTab } from '../api/share.ts';
import type { Site } from '../record/record.ts';
import { DAY, type Clock } from '../shared/clock.ts';
import { badInput, limitExceeded, Refusal } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { displayName, validate } from '../shared/validate.ts';
import type { Catalogue } from '../stats/catalogue.ts';
import { compileFilter, isLeftOpen } from '../stats/filter.ts';
import { periodOf, type DateRange } from '../stats/period.ts';
import type { Scope, StatsFilter } from '../stats/report.ts';
import { accountInput } from './account.ts';
import { shareCaller } from './share-terms.ts';

export const lifetimes = { HOURS_24: DAY, DAYS_7: 7 * DAY, DAYS_30: 30 * DAY, NEVER: null };

export interface ShareLinkInput {
  tabs: ShareTab[];
  name?: string | null;
  expiry?: keyof typeof lifetimes | null;
  password?: string | null;
  range?: DateRange | null;
  canChangeDate?: boolean | null;
  filter?: StatsFilter | null;
  canFilter?: boolean | null;
}

/** Input that was checked, with its defaults filled in. */
export interface ShareLinkSettings {
  tabs: ShareTab[];
  name: string | null;
  lifetime: number | null;
  password: string | null;
  range: DateRange | null;
  canChangeDate: boolean;
  filter: StatsFilter;
  canFilter: boolean;
}

const texts = z.object({
  name: displayName.nullish(),
  password: accountInput.shape.password.nullish(),
});

async function checkFilter(asked: Omit<Scope, 'period'>, catalogue: Catalogue): Promise<void> {
  if (Buffer.byteLength(JSON.stringify(asked.filter)) > limits.segmentFilterLength) {
    const message = `filter: It is over ${limits.segmentFilterLength} bytes as JSON.`;
    throw limitExceeded(message, ['filter']);
  }
  try {
    await compileFilter(asked, catalogue);
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== 'FORBIDDEN') throw error;
    throw badInput('filter: Readers of these tabs may not set it, so it must be locked.', [
      'filter',
    ]);
  }
}

export async function readShareLink(
  site: Site,
  input: ShareLinkInput,
  { catalogue, clock }: { catalogue: Catalogue; clock: Clock },
): Promise<ShareLinkSettings> {
  const tabs = [...new Set(input.tabs)];
  if (tabs.length === 0) throw badInput('tabs: Share at least one tab.', ['tabs']);
  const { name = null, password = null } = validate(texts, input);
  const range = input.range ? { ...periodOf(input.range, site.timezone).range } : null;

  const fields = Object.entries(input.filter ?? {}).filter(([, value]) => !isLeftOpen(value));
  const filter = Object.fromEntries(fields);
  const canFilter = input.canFilter ?? fields.length === 0;
  const canChangeDate = input.canChangeDate ?? range === null;
  const terms = { tabs, range, canChangeDate, filter, canFilter };

  // A locked filter is the admin's, and may be any. One that can be changed is sent by the reader.
  const caller: Caller = canFilter
    ? shareCaller({ ...terms, id: 0, siteId: site.id, site }, clock.now())
    : { kind: 'operator' };
  await checkFilter({ caller, site, filter }, catalogue);
  return { ...terms, name, password, lifetime: lifetimes[input.expiry ?? 'DAYS_7'] };
}
