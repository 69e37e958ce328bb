<!-- @component The frame of every page of reports: title, range, comparison and filters. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { Query, reloadQueries } from '$lib/api/query.svelte';
  import { freshnessQuery } from '$lib/api/stats';
  import FilterChips from '$lib/filters/FilterChips.svelte';
  import FilterMenu from '$lib/filters/FilterMenu.svelte';
  import { formatCount, formatRange } from '$lib/format';
  import ComparisonPicker from '$lib/range/ComparisonPicker.svelte';
  import RangePicker from '$lib/range/RangePicker.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import type { Snippet } from 'svelte';
  import type { Catalogue } from './catalogue';
  import LinkProblems from './LinkProblems.svelte';
  import { readView, type View, type ViewedSite } from './view';

  interface Props {
    title: string;
    site: ViewedSite;
    catalogue: Catalogue;
    children: Snippet<[View]>;
  }

  let { title, site, catalogue, children }: Props = $props();

  const view = $derived(readView(site, catalogue, page.url.searchParams));
  const freshness = new Query(freshnessQuery, () => ({ ...view.scope, isShared: !!site.share }));
  const { canFilter = true, canChangeDate = true } = $derived({ ...site.share });
  const status = $derived(freshness.data?.site);
</script>

<svelte:head><title>{title} · {site.domain} · Footfall</title></svelte:head>

<div class="toolbar">
  <div class="title">
    <h1>{title}</h1>
    <p class="muted">Time zone: {site.timezone.replaceAll('_', ' ')}</p>
  </div>
  {#if canFilter || canChangeDate}
    <div class="pickers">
      {#if canFilter}<FilterMenu {view} />{/if}
      {#if canChangeDate}
        <ComparisonPicker
          comparison={view.comparison}
          range={view.scope.range}
          today={view.today}
        />
      {/if}
    </div>
  {/if}
  {#if canChangeDate}
    <RangePicker choice={view.choice} today={view.today} />
  {:else}
    <p><strong>{formatRange(view.scope.range)}</strong></p>
  {/if}
</div>

<FilterChips {view} />
<LinkProblems problems={view.problems} />
{#if status?.stats.lag}
  <Notice>
    Still catching up. Pageviews not yet in these figures: {formatCount(
      status.stats.lag.pendingHits,
    )}.
    <button class="link" onclick={reloadQueries}>Refresh</button>
  </Notice>
{:else if status?.stats.archivedMonths.length}
  <Notice>
    These figures leave out the visits of archived months: {status.stats.archivedMonths.join(', ')}.
    {#if site.role === 'ADMIN'}
      <a href={resolve('/(signed-in)/sites/[domain]/settings/data', { domain: site.domain })}>
        Restore them
      </a>
    {/if}
  </Notice>
{:else if status?.firstHitAt === null}
  <Notice>
    No visit has arrived yet.
    {#if site.role === 'ADMIN'}
      <a href={resolve('/(signed-in)/sites/[domain]/install', { domain: site.domain })}>
        Get the script tag
      </a>
    {/if}
  </Notice>
{/if}

{@render children(view)}

<style>
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2) 0.375rem;
  }
  .title {
    flex: 1 1 auto;
  }
  .pickers {
    display: grid;
    grid-template-columns: auto;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 0.375rem;
  }
  .link {
    font-weight: 620;
    text-decoration: underline;
    text-underline-offset: 0.2em;
  }
  @media (width < 44rem) {
    .toolbar {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
