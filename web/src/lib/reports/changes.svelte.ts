import { Query } from '$lib/api/query.svelte';
import { changesQuery } from '$lib/api/stats';
import type { ChangesQuery, ChangesQueryVariables } from '$lib/generated/graphql';
import type { MetricEntry } from '$lib/view/catalogue';
import type { View } from '$lib/view/view';

/** Some metrics in a view's period and in the one that it is compared with. */
export class Changes extends Query<ChangesQuery, ChangesQueryVariables> {
  constructor(view: () => View, metrics: () => MetricEntry[]) {
    super(changesQuery, () => ({
      ...view().scope,
      ...view().comparison,
      metrics: metrics().map(({ metric }) => metric),
    }));
  }

  get compare() {
    return this.data?.site?.stats.compare;
  }

  /** The metrics on offer follow the filter, so an earlier answer may hold others. */
  of({ metric }: MetricEntry) {
    return this.compare?.changes[[this.answered?.metrics].flat().indexOf(metric)];
  }
}
