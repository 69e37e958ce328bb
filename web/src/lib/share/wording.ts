import { conditionsOf } from '$lib/filters/segment';
import { sentenceOf } from '$lib/filters/wording';
import type { ShareTab, StatsFilter } from '$lib/generated/graphql';
import type { Catalogue } from '$lib/view/catalogue';

const labels: Record<ShareTab, string> = {
  DASHBOARD: 'Dashboard',
  STATISTICS: 'Statistics',
  SOURCES: 'Sources',
  SALES: 'Sales',
};

export const allTabs = (Object.keys(labels) as ShareTab[]).map((value) => ({
  value,
  label: labels[value],
  /** Its name in the address. */
  param: value.toLowerCase(),
}));

/** In the order of the dashboard, whatever the link's. */
export const tabsAmong = (shared: ShareTab[]): typeof allTabs =>
  allTabs.filter(({ value }) => shared.includes(value));

/** Such as "Page starts with /blog; Device is not Mobile". Empty for no filter. */
export function describeFilter(filter: unknown, catalogue: Catalogue): string {
  return conditionsOf(filter as StatsFilter, catalogue)
    .map(sentenceOf)
    .join('; ');
}
