export type ShareTab = 'DASHBOARD' | 'STATISTICS' | 'SOURCES' | 'SALES';

/** What a share link holds its reader to, as of the moment that it was authenticated. */
export interface ShareTerms {
  linkId: number;
  siteId: number;
  tabs: readonly ShareTab[];
  /** The days that it opens on. */
  range: { from: string; to: string; fromHour?: number | null; toHour?: number | null };
  canChangeDate: boolean;
  /** The `StatsFilter` that it opens with. */
  filter: Record<string, unknown>;
  canFilter: boolean;
  /** Whether reports on the whole site's day so far stay within all of the above. */
  showsToday: boolean;
}

/** Which share links may use a field that viewers may use. */
export type LinkRule = 'any' | 'withDashboard' | 'withToday' | 'none';

export function meets({ tabs, showsToday }: ShareTerms, rule: LinkRule): boolean {
  const outcomes = {
    any: true,
    withDashboard: tabs.includes('DASHBOARD'),
    withToday: showsToday,
    none: false,
  };
  return outcomes[rule];
}
