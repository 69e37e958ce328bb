<!-- @component The tabs of a share link. They share one path, the only one that may be framed. -->
<script lang="ts">
  import { page } from '$app/state';
  import { Query } from '$lib/api/query.svelte';
  import { shareSession } from '$lib/api/share-session.svelte';
  import Dashboard from '$lib/pages/Dashboard.svelte';
  import Shell from '$lib/shell/Shell.svelte';
  import Tabs from '$lib/shell/Tabs.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Lazy from '$lib/view/Lazy.svelte';
  import ReportPage from '$lib/view/ReportPage.svelte';
  import { shareQuery } from './api';
  import type { OpenLink } from './open-link';
  import { describeFilter, tabsAmong } from './wording';

  let { share: opened, catalogue }: OpenLink = $props();

  // On a page that stays open, the range may move on with the days, and the link may end.
  const RECHECK = 60_000;
  const terms = new Query(shareQuery, () => ({}));
  terms.pollWhile(() => true, RECHECK);
  const share = $derived(terms.data?.share ?? opened);
  $effect(() => {
    if (terms.data?.share === null) shareSession.hasEnded = true;
  });

  const laterPages = {
    STATISTICS: () => import('$lib/pages/Statistics.svelte'),
    SOURCES: () => import('$lib/pages/Sources.svelte'),
    SALES: () => import('$lib/pages/Sales.svelte'),
  };

  const site = $derived({ ...share.site, share });
  const offered = $derived(tabsAmong(share.tabs));
  const current = $derived(
    offered.find(({ param }) => param === page.url.searchParams.get('tab')) ?? offered[0],
  );
  const links = $derived(
    offered.map((tab) => {
      const url = new URL(page.url);
      url.searchParams.set('tab', tab.param);
      return { label: tab.label, href: url.href, isCurrent: tab === current };
    }),
  );
  const locked = $derived(share.canFilter ? '' : describeFilter(share.filter, catalogue));
</script>

<Shell linksHome={false}>
  {#snippet switcher()}<strong class="truncate">{site.domain}</strong>{/snippet}
  {#snippet tabs()}<Tabs tabs={links} />{/snippet}
  <div class="stack">
    {#if site.isDemo}
      <Notice tone="caution"><strong>Demo site.</strong> These visits are made up.</Notice>
    {/if}
    {#if current}
      <ReportPage title={current.label} {site} {catalogue}>
        {#snippet children(view)}
          {#if locked}<Notice>These figures are filtered: <bdi>{locked}</bdi></Notice>{/if}
          {#if current.value === 'DASHBOARD'}
            <Dashboard {view} />
          {:else}
            <Lazy module={laterPages[current.value]()}>
              {#snippet children(Page)}<Page {view} />{/snippet}
            </Lazy>
          {/if}
        {/snippet}
      </ReportPage>
    {/if}
  </div>
</Shell>

<style>
  .truncate {
    margin-left: var(--space-2);
  }
</style>
