<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { settingsPages } from '$lib/settings/pages';

  let { data, children } = $props();
  const domain = $derived(data.site.domain);
  const pages = $derived(
    settingsPages.filter((entry) => data.viewer.isOwner || !('isForOwners' in entry)),
  );
  const current = $derived(settingsPages.findLast(({ route }) => page.route.id?.startsWith(route)));
</script>

<svelte:head><title>{current?.label} · Settings · {domain} · Footfall</title></svelte:head>

<h1>Settings</h1>
<div class="columns">
  <nav aria-label="Settings">
    {#each pages as { route, label } (route)}
      <a
        href={resolve(route, { domain })}
        aria-current={route === current?.route ? 'page' : undefined}
      >
        {label}
      </a>
    {/each}
  </nav>
  <div class="stack">{@render children()}</div>
</div>

<style>
  .columns {
    display: grid;
    grid-template-columns: 12rem minmax(0, 50rem);
    align-items: start;
    gap: var(--space-4) var(--space-5);
  }
  nav {
    display: grid;
    gap: 2px;
  }
  a {
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    color: var(--muted);
    font-weight: 560;
    text-decoration: none;
  }
  a:hover {
    background: var(--wash);
  }
  a[aria-current] {
    background: var(--accent-wash);
    color: var(--accent-strong);
  }
  @media (width < 48rem) {
    .columns {
      grid-template-columns: minmax(0, 1fr);
    }
    nav {
      display: flex;
      flex-wrap: wrap;
    }
  }
</style>
