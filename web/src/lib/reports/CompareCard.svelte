<script lang="ts">
  import { formatRange } from '$lib/format';
  import { allowed } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';
  import { Changes } from './changes.svelte';
  import CompareTable from './CompareTable.svelte';
  import Panel from './Panel.svelte';

  let { view }: { view: View } = $props();

  const metrics = $derived(allowed(view.catalogue.metrics));
  const query = new Changes(
    () => view,
    () => metrics,
  );
  const compare = $derived(query.compare);
  const rows = $derived(metrics.map((metric) => ({ metric, change: query.of(metric) })));
</script>

<Panel
  title="Compare"
  note={compare && `vs. ${formatRange(compare.previous.range)}`}
  {query}
  isEmpty={!compare}
>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (a keyboard must be able to scroll it) -->
  <div role="group" aria-label="All metrics" tabindex="0"><CompareTable {rows} /></div>
</Panel>

<style>
  div {
    position: relative;
    display: grid;
    /* Half a row shows, as the sign that there are more. */
    max-height: 23rem;
    margin-right: calc(-1 * var(--space-3));
    padding-right: var(--space-3);
    overflow-y: auto;
    scrollbar-width: thin;
  }
</style>
