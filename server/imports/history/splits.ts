import type { HitRow } from '../../columns/hits-table.ts';

/**
 * Daily sums come split in several ways that cannot be combined. Each split has some of the
 * columns of a hit, under the same names, so the catalogue's SQL for these keys runs on it unchanged.
 */
export const splits = {
  totals: { columns: [], keys: [] },
  pages: { columns: ['path'], keys: ['pageUrl'] },
  entryPages: { columns: ['entry_path'], keys: ['entryPage'] },
  exitPages: { columns: ['exit_path'], keys: ['exitPage'] },
  sources: {
    columns: ['referrer', 'channel', 'source', 'medium', 'campaign', 'term', 'content'],
    keys: ['referrer', 'channel', 'source', 'medium', 'campaign', 'term', 'content'],
  },
  countries: {
    columns: ['country_code', 'continent_code'],
    keys: ['countryCode', 'continentCode'],
  },
  devices: { columns: ['device'], keys: ['device', 'deviceId'] },
  browsers: {
    columns: ['browser', 'browser_version'],
    keys: ['browser', 'browserVersion', 'browserId'],
  },
  platforms: { columns: ['platform'], keys: ['platform', 'platformId'] },
} as const satisfies Record<string, { columns: (keyof HitRow)[]; keys: string[] }>;

export type Split = keyof typeof splits;

export interface Sums {
  visitors: number;
  sessions: number;
  pageviews: number;
  /** Null where the split lacks them. */
  bounces: number | null;
  /** Of all sessions together, in milliseconds. */
  duration: number | null;
}

export type SumRow = Sums & Partial<Record<(typeof splits)[Split]['columns'][number], string>>;

/** The first split that has all of these dimensions and filters. */
export const splitFor = (keys: string[]): Split | undefined =>
  (Object.keys(splits) as Split[]).find((split) =>
    keys.every((key) => splits[split].keys.some((own) => own === key)),
  );
