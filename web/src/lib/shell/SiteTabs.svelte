<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import type { SiteQuery } from '$lib/generated/graphql';
  import Tabs from './Tabs.svelte';

  let { site }: { site: NonNullable<SiteQuery['site']> } = $props();

  const HOME = '/(signed-in)/sites/[domain]';
  const isAdmin = $derived(site.role === 'ADMIN');
  const tabs = $derived([
    { path: '', label: 'Dashboard' },
    { path: '/statistics', label: 'Statistics' },
    { path: '/sources', label: 'Sources' },
    { path: '/behaviour', label: 'Behaviour', isHidden: site.role === 'VIEWER' },
    { path: '/goals', label: 'Goals' },
    { path: '/live', label: 'Live' },
    { path: '/sales', label: 'Sales', isHidden: !site.hasSalesGrant },
    { path: '/marketplace', label: 'Marketplace', isHidden: !site.hasMarketplaceGrant },
    { path: '/install', label: 'Script tag', isHidden: !isAdmin },
    { path: '/settings', label: 'Settings', isHidden: !isAdmin },
  ]);
  const offered = $derived(tabs.filter((tab) => !tab.isHidden));
  const current = $derived(tabs.findLast(({ path }) => page.route.id?.startsWith(HOME + path)));
  const links = $derived(
    offered.map((tab) => ({
      label: tab.label,
      // With the query string, so that range and filters outlast a change of tab.
      href: resolve(HOME, { domain: site.domain }) + tab.path + page.url.search,
      isCurrent: tab === current,
    })),
  );
</script>

<Tabs tabs={links} />
