<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { changesQuery } from '$lib/api/stats';
  import { formatRange } from '$lib/format';
  import { allowed } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';
  import CompareTable from './CompareTable.svelte';
  import Panel from './Panel.svelte';

  let { view }: { view: View } = $props();

  const metrics = $derived(allowed(view.catalogue.metrics));
  const query = new Query(changesQuery, () => ({
    ...view.scope,
    ...view.comparison,
    metrics: metrics.map(({ metric }) => metric),
  }));
  // The metrics on offer follow the filter, so an earlier answer may hold others.
  const answered = $derived([query.answered?.metrics].flat());
  const compare = $derived(query.data?.site?.stats.compare);
  const rows = $derived(
    metrics.map((metric) => ({
      metric,
      change: compare?.changes[answered.indexOf(metric.metric)],
    })),
  );
</script>

<Panel
  title="Compare"
  note={compare && `vs. ${formatRange(compare.previous.range)}`}
  {query}
  isEmpty={!compare}
>
  <CompareTable {rows} />
</Panel>
