<script lang="ts">
  import { afterNavigate } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { settingsGroups } from '$lib/settings/pages';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';

  let { data, children } = $props();
  const id = $props.id();
  const domain = $derived(data.site.domain);
  const groups = $derived(
    settingsGroups.filter(({ isForOwners }) => data.viewer.isOwner || !isForOwners),
  );
  const current = $derived(
    settingsGroups
      .flatMap(({ pages }) => [...pages])
      .findLast(({ route }) => page.route.id?.startsWith(route)),
  );

  /** On a narrow screen the list folds away, or it would push each page out of sight. */
  let isUnfolded = $state(false);
  afterNavigate(() => (isUnfolded = false));
</script>

<svelte:head><title>{current?.label} · Settings · {domain} · Footfall</title></svelte:head>

<h1>Settings</h1>
<div class="columns">
  <nav aria-label="Settings">
    <button class="button" aria-expanded={isUnfolded} onclick={() => (isUnfolded = !isUnfolded)}>
      {current?.label}
      <ChevronDown size={16} />
    </button>
    <div class={['groups', { isUnfolded }]}>
      {#each groups as { title, pages }, index (title)}
        <div role="group" aria-labelledby="{id}-{index}">
          <p id="{id}-{index}">{title}</p>
          {#each pages as { route, label } (route)}
            <a
              href={resolve(route, { domain })}
              aria-current={route === current?.route ? 'page' : undefined}
            >
              {label}
            </a>
          {/each}
        </div>
      {/each}
    </div>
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
  button {
    display: none;
  }
  .groups {
    display: grid;
    gap: var(--space-4);
  }
  p {
    padding: var(--space-1) var(--space-3);
    font-size: 0.75rem;
    font-weight: 650;
    letter-spacing: 0.04em;
    text-transform: uppercase;
  }
  a {
    display: block;
    padding: 0.375rem var(--space-3);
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
    button {
      display: flex;
      justify-content: space-between;
      width: 100%;
    }
    .groups {
      grid-template-columns: 1fr 1fr;
      margin-top: var(--space-3);
    }
    .groups:not(.isUnfolded) {
      display: none;
    }
    a {
      padding-block: var(--space-2);
    }
  }
</style>
