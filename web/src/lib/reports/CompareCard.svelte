<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { changesQuery } from '$lib/api/stats';
  import { formatRange } from '$lib/format';
  import { allowed } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';
  import Change from './Change.svelte';
  import Panel from './Panel.svelte';
  import { formatMetric } from './units';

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
</script>

<Panel
  title="Compare"
  note={compare && `vs. ${formatRange(compare.previous.range)}`}
  {query}
  isEmpty={!compare}
>
  <table aria-label="Compare">
    <thead class="visually-hidden">
      <tr>
        {#each ['Metric', 'This period', 'The other period', 'Change'] as column (column)}
          <th scope="col">{column}</th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each metrics as metric (metric.key)}
        {@const change = compare?.changes[answered.indexOf(metric.metric)]}
        <tr>
          <th scope="row" title={metric.description}>{metric.label}</th>
          <td class="current">{formatMetric(metric, change?.current, 'short')}</td>
          <td class="small muted">{formatMetric(metric, change?.previous, 'short')}</td>
          <td class="small">
            {#if change}<Change {change} />{/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</Panel>

<style>
  table {
    border-collapse: collapse;
  }
  tr + tr {
    border-top: 1px solid var(--line);
  }
  th {
    height: 2rem;
    padding: 0;
    font-weight: 400;
    text-align: left;
  }
  td {
    padding: 0 0 0 var(--space-2);
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }
  .current {
    font-weight: 600;
  }
  .small {
    font-size: var(--text-xs);
  }
</style>
