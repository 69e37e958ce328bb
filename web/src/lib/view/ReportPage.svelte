<!-- @component The frame of every page of reports: title, range, comparison and filters. -->
<script lang="ts">
  import { page } from '$app/state';
  import FilterChips from '$lib/filters/FilterChips.svelte';
  import FilterMenu from '$lib/filters/FilterMenu.svelte';
  import { formatRange } from '$lib/format';
  import ComparisonPicker from '$lib/range/ComparisonPicker.svelte';
  import RangePicker from '$lib/range/RangePicker.svelte';
  import type { Snippet } from 'svelte';
  import type { Catalogue } from './catalogue';
  import Freshness from './Freshness.svelte';
  import LinkProblems from './LinkProblems.svelte';
  import PageTitle from './PageTitle.svelte';
  import { readView, type View, type ViewedSite } from './view';

  interface Props {
    title: string;
    site: ViewedSite;
    catalogue: Catalogue;
    /** False for reports that show no other period. */
    compares?: boolean;
    children: Snippet<[View]>;
  }

  let { title, site, catalogue, compares = true, children }: Props = $props();

  const view = $derived(readView(site, catalogue, page.url.searchParams));
  const { canFilter = true, canChangeDate = true } = $derived({ ...site.share });
</script>

<div class="toolbar">
  <PageTitle {title} {site} />
  {#if canFilter || canChangeDate}
    <div class="pickers">
      {#if canFilter}<FilterMenu {view} />{/if}
      {#if canChangeDate && compares}<ComparisonPicker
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
<Freshness {view} />

{@render children(view)}

<style>
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2) 0.375rem;
  }
  .pickers {
    display: grid;
    grid-template-columns: auto;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 0.375rem;
  }
  @media (width < 44rem) {
    .toolbar {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
