<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import type { SiteQuery } from '$lib/generated/graphql';

  let { site }: { site: NonNullable<SiteQuery['site']> } = $props();

  const HOME = '/(signed-in)/sites/[domain]';
  const isAdmin = $derived(site.role === 'ADMIN');
  const tabs = $derived([
    { path: '', label: 'Dashboard' },
    { path: '/statistics', label: 'Statistics' },
    { path: '/sources', label: 'Sources' },
    { path: '/goals', label: 'Goals' },
    { path: '/live', label: 'Live' },
    { path: '/sales', label: 'Sales', isHidden: !site.hasSalesGrant },
    { path: '/marketplace', label: 'Marketplace', isHidden: !site.hasMarketplaceGrant },
    { path: '/install', label: 'Script tag', isHidden: !isAdmin },
    { path: '/settings', label: 'Settings', isHidden: !isAdmin },
  ]);
  const offered = $derived(tabs.filter((tab) => !tab.isHidden));
  const current = $derived(tabs.findLast(({ path }) => page.route.id?.startsWith(HOME + path)));

  /** On a narrow screen the tabs scroll, and the current one may be out of sight. */
  function reveal({ parentElement: nav, offsetLeft, offsetWidth }: HTMLElement) {
    nav?.scrollTo({ left: offsetLeft - (nav.clientWidth - offsetWidth) / 2 });
  }
</script>

<!-- eslint-disable svelte/no-navigation-without-resolve -- the query string is added to a resolved path, so that range and filters outlast a change of tab -->
<nav aria-label="Site">
  {#each offered as tab (tab.path)}
    <a
      href={resolve(HOME, { domain: site.domain }) + tab.path + page.url.search}
      aria-current={tab === current ? 'page' : undefined}
      {@attach tab === current ? reveal : undefined}
    >
      {tab.label}
    </a>
  {/each}
</nav>

<style>
  nav {
    position: relative;
    display: flex;
    height: 100%;
    overflow-x: auto;
    scrollbar-width: none;
  }
  a {
    position: relative;
    display: flex;
    align-items: center;
    min-height: 2.625rem;
    padding-inline: var(--space-3);
    border-radius: var(--radius);
    outline-offset: -2px;
    color: var(--muted);
    font-weight: 560;
    text-decoration: none;
    white-space: nowrap;
  }
  a:hover,
  a[aria-current] {
    color: var(--text);
  }
  a[aria-current]::after {
    content: '';
    position: absolute;
    inset: auto var(--space-3) 0;
    height: 2px;
    border-radius: 2px 2px 0 0;
    background: var(--accent);
  }
</style>
