<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { behaviourPages } from '$lib/behaviour/pages';

  let { data, children } = $props();
</script>

<!-- eslint-disable svelte/no-navigation-without-resolve -- resolved, and then given the query -->
<nav aria-label="Behaviour">
  {#each behaviourPages as { label, route } (route)}
    <a
      href={resolve(route, { domain: data.site.domain }) + page.url.search}
      aria-current={page.route.id === route ? 'page' : undefined}
    >
      {label}
    </a>
  {/each}
</nav>
{@render children()}

<style>
  nav {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1);
  }
  a {
    padding: 0.375rem var(--space-3);
    border-radius: var(--radius);
    color: var(--muted);
    font-weight: 560;
    text-decoration: none;
    white-space: nowrap;
  }
  a:hover {
    background: var(--wash);
  }
  a[aria-current] {
    background: var(--accent-wash);
    color: var(--accent-strong);
  }
  @media (width < 28rem) {
    nav {
      justify-content: space-between;
      gap: 0;
    }
    a {
      padding-inline: 0.375rem;
    }
  }
</style>
