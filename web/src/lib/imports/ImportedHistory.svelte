<!-- @component Daily sums from Plausible, apart from the measured figures. Most ranges have none. -->
<script lang="ts">
  import { importedHistoryQuery } from '$lib/api/imports';
  import { Query } from '$lib/api/query.svelte';
  import { formatCount, formatRange } from '$lib/format';
  import Notice from '$lib/ui/Notice.svelte';
  import { allowed } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';
  import ImportedRows from './ImportedRows.svelte';
  import ImportedTrend from './ImportedTrend.svelte';

  let { view, dimensions }: { view: View; dimensions: string[] } = $props();

  const id = $props.id();
  const query = new Query(importedHistoryQuery, () => view.scope);
  const history = $derived(query.data?.site?.stats.imported);
  // Which dimensions it has depends on the filter, so the parts wait for this answer.
  const scope = $derived(query.answered);
  const offered = $derived(
    allowed(view.catalogue.dimensions, dimensions).filter(({ dimension }) =>
      history?.dimensions.includes(dimension),
    ),
  );
</script>

{#if history?.range && scope}
  {#if history.obstacle}
    <Notice tone="caution">
      {history.obstacle} The days from Plausible ({formatRange(history.range)}) are not shown.
    </Notice>
  {:else}
    <section class="card" aria-labelledby={id}>
      <header>
        <h2 {id}>Imported history</h2>
        <span class="badge">Plausible · {formatRange(history.range)}</span>
        <p class="muted">
          Daily sums, not part of the figures below. A visitor counts again on each day.
          {#if history.measuredDays > 0}
            Days left out because Footfall has their pageviews: {formatCount(history.measuredDays)}.
          {/if}
        </p>
      </header>
      <ImportedTrend {view} {scope} />
      {#if offered[0]}<ImportedRows {view} {scope} {offered} initial={offered[0]} />{/if}
    </section>
  {/if}
{/if}

<style>
  section {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-4) var(--space-6);
    padding: var(--space-4) var(--gutter);
    border: 1px dashed var(--line-strong);
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-3);
    width: 100%;
  }
  p {
    width: 100%;
  }
</style>
