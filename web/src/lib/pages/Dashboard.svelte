<script lang="ts">
  import ImportedHistory from '$lib/imports/ImportedHistory.svelte';
  import DevicesCard from '$lib/reports/DevicesCard.svelte';
  import Figures from '$lib/reports/Figures.svelte';
  import TodayCard from '$lib/reports/TodayCard.svelte';
  import TopList from '$lib/reports/TopList.svelte';
  import Trend from '$lib/reports/Trend.svelte';
  import { allowed } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';

  let { view }: { view: View } = $props();

  /** The first six that are on offer, so conversions move in under a goal. */
  const headline = [
    'visitors',
    'conversions',
    'conversionRate',
    'firstTimeVisitors',
    'sessions',
    'pageviews',
    'bounceRate',
    'avgTimeOnPage',
  ];
</script>

{#snippet topList(title: string, key: string)}
  {#each allowed(view.catalogue.dimensions, [key]) as dimension (dimension.key)}
    <TopList {view} {title} {dimension} />
  {/each}
{/snippet}

<ImportedHistory {view} dimensions={['pageUrl', 'referrer', 'countryCode', 'device']} />

<section class="card" aria-label="Traffic">
  <Figures {view} metrics={allowed(view.catalogue.metrics, headline).slice(0, 6)} />
  {#if view.charted}<Trend {view} metric={view.charted} />{/if}
</section>

<div class="halves">
  {@render topList('Top pages', 'pageUrl')}
  {@render topList('Referrers', 'referrer')}
</div>
<div class="thirds">
  {@render topList('Countries', 'countryCode')}
  <DevicesCard {view} />
  {#if view.site.share?.showsToday ?? true}<TodayCard {view} />{/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(var(--least), 100%), 1fr));
    gap: var(--space-4);
  }
  .halves {
    --least: 24rem;
  }
  .thirds {
    --least: 19rem;
  }
</style>
