<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import SetUpHint from '$lib/behaviour/SetUpHint.svelte';
  import Trend from '$lib/reports/Trend.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import { allowed } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';
  import { vitalsQuery } from './api';
  import VitalCard from './VitalCard.svelte';
  import { vitals } from './vitals';
  import VitalsTable from './VitalsTable.svelte';

  let { view }: { view: View } = $props();

  const query = new Query(vitalsQuery, () => view.scope);
  const totals = $derived(query.data?.site?.stats.webVitals.totals);
  const cards = $derived(
    vitals.flatMap((vital) =>
      allowed(view.catalogue.metrics, [vital.key]).map((metric) => ({ ...vital, metric })),
    ),
  );
  // The URL's metric outlasts a change of tab, and may be none of these.
  const charted = $derived(cards.find(({ key }) => key === view.charted?.key) ?? cards[0]);
</script>

{#if query.error}
  <Notice tone="error">The web vitals did not load. {query.error}</Notice>
{/if}
<div
  class="cards"
  role="group"
  aria-label="Web vitals at the 75th percentile"
  aria-busy={query.loading}
  class:reloading={query.loading && totals}
>
  {#each cards as { key, title, metric } (key)}
    <VitalCard {metric} {title} spread={totals?.[key]} isCharted={key === charted?.key} />
  {/each}
</div>
{#if totals?.samples === 0}
  <SetUpHint site={view.site}>
    Nothing was measured in this period. Browsers measure web vitals once an admin turns them on.
  </SetUpHint>
{:else if charted}
  <section class="card" aria-label="Over time"><Trend {view} metric={charted.metric} /></section>
  {#each allowed(view.catalogue.dimensions, ['device', 'pageUrl']) as dimension (dimension.key)}
    <VitalsTable {view} {dimension} />
  {/each}
{/if}

<style>
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(16rem, 100%), 1fr));
    gap: var(--space-4);
  }
</style>
