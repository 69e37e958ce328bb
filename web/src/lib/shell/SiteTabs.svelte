<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import type { Role } from '$lib/generated/graphql';

  let { site }: { site: { domain: string; role: Role } } = $props();

  const tabs = [
    { route: '/(signed-in)/sites/[domain]', label: 'Overview', adminOnly: false },
    { route: '/(signed-in)/sites/[domain]/install', label: 'Script tag', adminOnly: true },
  ] as const;
  const offered = $derived(tabs.filter((tab) => !tab.adminOnly || site.role === 'ADMIN'));
</script>

<!-- eslint-disable svelte/no-navigation-without-resolve -- the query string is added to a resolved path, so that a range outlasts a change of tab -->
<nav aria-label="Site">
  {#each offered as { route, label } (route)}
    <a
      href={resolve(route, { domain: site.domain }) + page.url.search}
      aria-current={page.route.id === route ? 'page' : undefined}
    >
      {label}
    </a>
  {/each}
</nav>

<style>
  nav {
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
