import { resolve } from '$app/paths';
import { toParam } from '$lib/filters/conditions';
import { conditionsOf } from '$lib/filters/segment';
import type { QuickWinsQuery, StatsFilter } from '$lib/generated/graphql';
import type { View } from '$lib/view/view';

export type Evaluation = NonNullable<QuickWinsQuery['site']>['quickWins'];
export type QuickWin = Evaluation['rules'][number];

const routes = {
  SALES: '/(signed-in)/sites/[domain]/sales',
  STATISTICS: '/(signed-in)/sites/[domain]/statistics',
} as const;

/** The address of the report that a finding rests on: its tab, its days and its filter. */
export function reportLink({ link }: QuickWin, { site, catalogue }: View): string | undefined {
  if (!link) return undefined;
  const params = new URLSearchParams([
    ['from', link.range.from],
    ['to', link.range.to],
    ...conditionsOf(link.filter as StatsFilter, catalogue).map((chip) => ['filter', toParam(chip)]),
  ]);
  return `${resolve(routes[link.tab], { domain: site.domain })}?${params.toString()}`;
}
