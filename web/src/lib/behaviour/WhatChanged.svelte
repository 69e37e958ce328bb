<script lang="ts">
  import { whatChangedQuery } from '$lib/api/behaviour';
  import { Query } from '$lib/api/query.svelte';
  import { rowFilter } from '$lib/filters/actions';
  import { formatPercent, formatRange } from '$lib/format';
  import type { MoverFieldsFragment as Mover } from '$lib/generated/graphql';
  import Change from '$lib/reports/Change.svelte';
  import { labelOf } from '$lib/reports/labels';
  import Placeholder from '$lib/reports/Placeholder.svelte';
  import RowName from '$lib/reports/RowName.svelte';
  import { formatMetric } from '$lib/reports/units';
  import Dialog from '$lib/ui/Dialog.svelte';
  import type { MetricEntry } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';

  let { view, metric, onclose }: { view: View; metric: MetricEntry; onclose: () => void } =
    $props();

  const OFFSETS = 3;
  const query = new Query(whatChangedQuery, () => ({
    ...view.scope,
    ...view.comparison,
    metric: metric.metric,
  }));
  const report = $derived(query.data?.site?.stats.whatChanged);
  const drivers = $derived(report?.drivers ?? []);
  const offsets = $derived(report?.offsets.slice(0, OFFSETS) ?? []);
  const largest = $derived(
    Math.max(...[...drivers, ...offsets].map((it) => Math.abs(it.difference))),
  );

  const format = (value?: number | null) => formatMetric(metric, value, 'short');
  const signed = (value: number) => (value < 0 ? '−' : '+') + format(Math.abs(value));
</script>

{#snippet list(title: string, movers: Mover[], close: () => void)}
  <table>
    <caption>{title}</caption>
    <thead class="visually-hidden">
      <tr>
        {#each ['Value', 'Figures', 'Difference', 'Share of the change'] as column (column)}
          <th scope="col">{column}</th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each movers as { dimension, key, change, difference, share } (`${dimension} ${key}`)}
        {@const entry = view.catalogue.dimensions.find((it) => it.dimension === dimension)}
        {@const narrow = entry && rowFilter(view, [entry], [key ?? null])}
        <tr>
          <th scope="row">
            <span class="kind muted">{entry?.label}</span>
            <RowName
              label={labelOf(entry?.key ?? '', key ?? null)}
              onclick={narrow &&
                (() => {
                  narrow();
                  close();
                })}
            />
          </th>
          <td class="figures muted">{format(change.previous)} → {format(change.current)}</td>
          <td class="difference" class:fell={difference < 0}>
            <span class="bar" style:--share={Math.abs(difference) / largest}></span>
            <b>{signed(difference)}</b>
          </td>
          <td class="share muted">
            {#if share != null}{formatPercent(Math.abs(share))}{/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
{/snippet}

<Dialog title="What changed: {metric.label}" wide {onclose}>
  {#snippet children(close)}
    <div class="report stack" class:skeleton={query.loading && !report} aria-busy={query.loading}>
      {#if report && drivers.length + offsets.length > 0}
        <p>
          <strong>{signed(report.difference)}</strong>
          <Change change={report.change} />
          <span class="muted">
            from {format(report.change.previous)} ({formatRange(report.previous.range)}) to {format(
              report.change.current,
            )}
          </span>
        </p>
        {#if drivers.length > 0}
          {@render list(
            report.difference < 0 ? 'Behind the fall' : 'Behind the rise',
            drivers,
            close,
          )}
        {/if}
        {#if offsets.length > 0}{@render list('Moved the other way', offsets, close)}{/if}
        <p class="note muted">
          The narrowest explanations come first. Percentages are of the whole change, and rows
          overlap: one visit has a referrer, a page and a device. Click a row to filter by it.
        </p>
      {:else if !query.loading}
        <Placeholder {query} empty="Nothing changed" />
      {/if}
    </div>
  {/snippet}
</Dialog>

<style>
  .report {
    position: relative;
    align-content: start;
    min-height: 14rem;
  }
  strong {
    margin-right: var(--space-1);
    font-size: var(--text-lg);
    font-weight: 650;
  }
  table,
  tbody,
  caption {
    display: block;
  }
  caption {
    padding-bottom: var(--space-1);
    font-weight: 620;
    text-align: left;
  }
  tbody tr {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 9.5rem 13rem 3.5rem;
    align-items: center;
    column-gap: var(--space-3);
    padding-block: 2px;
    border-top: 1px solid var(--line);
  }
  tbody th {
    display: grid;
    grid-template-columns: 4.25rem minmax(0, 1fr);
    align-items: center;
    padding: 0;
    font-weight: 400;
  }
  .kind,
  .figures,
  .share,
  .note {
    font-size: var(--text-xs);
  }
  .kind {
    text-align: left;
  }
  td {
    padding: 0;
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }
  .difference {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 4.5rem;
    align-items: center;
  }
  .bar {
    width: max(3px, var(--share) * 100%);
    height: 0.75rem;
    border-radius: 0.1875rem;
    background: var(--accent);
  }
  .fell .bar {
    background: var(--bad);
  }
  b {
    font-weight: 620;
  }
  @media (width < 48rem) {
    tbody tr {
      grid-template-columns: 6.5rem minmax(0, 1fr) 3rem;
      padding-bottom: var(--space-2);
    }
    tbody th {
      grid-column: 1 / -1;
    }
    .figures {
      text-align: left;
    }
  }
</style>
