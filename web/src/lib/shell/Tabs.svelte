<script lang="ts">
  let { tabs }: { tabs: { label: string; href: string; isCurrent: boolean }[] } = $props();

  /** On a narrow screen the tabs scroll, and the current one may be out of sight. */
  function reveal({ parentElement: nav, offsetLeft, offsetWidth }: HTMLElement) {
    nav?.scrollTo({ left: offsetLeft - (nav.clientWidth - offsetWidth) / 2 });
  }
</script>

<!-- eslint-disable svelte/no-navigation-without-resolve -- the caller resolved each address -->
<nav aria-label="Site">
  {#each tabs as { label, href, isCurrent } (label)}
    <a
      {href}
      aria-current={isCurrent ? 'page' : undefined}
      {@attach isCurrent ? reveal : undefined}
    >
      {label}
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
    --inset: var(--space-3);

    position: relative;
    display: flex;
    align-items: center;
    min-height: 2.625rem;
    padding-inline: var(--inset);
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
    inset: auto var(--inset) 0;
    height: 2px;
    border-radius: 2px 2px 0 0;
    background: var(--accent);
  }
  @media (width >= 72rem) {
    a {
      --inset: 0.5625rem;
    }
  }
</style>
