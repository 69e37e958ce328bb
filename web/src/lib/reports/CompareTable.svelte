<script lang="ts">
  import type { ChangeFieldsFragment } from '$lib/generated/graphql';
  import type { MetricEntry } from '$lib/view/catalogue';
  import Change from './Change.svelte';
  import { formatMetric } from './units';

  let { rows }: { rows: { metric: MetricEntry; change?: ChangeFieldsFragment }[] } = $props();
</script>

<table aria-label="Compare">
  <thead class="visually-hidden">
    <tr>
      {#each ['Metric', 'This period', 'The other period', 'Change'] as column (column)}
        <th scope="col">{column}</th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each rows as { metric, change } (metric.key)}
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
