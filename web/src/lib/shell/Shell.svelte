<script lang="ts">
  import { resolve } from '$app/paths';
  import Logo from '$lib/ui/Logo.svelte';
  import type { Snippet } from 'svelte';
  import ThemeMenu from './ThemeMenu.svelte';

  interface Props {
    switcher?: Snippet;
    tabs?: Snippet;
    account?: Snippet;
    /** False where the reader has no account to go home to. */
    linksHome?: boolean;
    children: Snippet;
  }

  let { switcher, tabs, account, linksHome = true, children }: Props = $props();
  let main: HTMLElement;
</script>

<header>
  <button class="skip button" onclick={() => main.focus()}>Skip to content</button>
  <div class="container bar">
    <div class="start">
      {#if linksHome}
        <a href={resolve('/')}><Logo named={!switcher} /></a>
      {:else}
        <Logo named={!switcher} />
      {/if}
      {@render switcher?.()}
    </div>
    <div class="tabs">{@render tabs?.()}</div>
    <div class="end"><ThemeMenu />{@render account?.()}</div>
  </div>
</header>

<main class="container" tabindex="-1" bind:this={main}>{@render children()}</main>

<style>
  header {
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  .bar {
    display: grid;
    /* A long domain is shortened before a tab is. */
    grid-template: 'start tabs end' 3.5rem / minmax(0, max-content) minmax(max-content, 1fr) auto;
    column-gap: var(--space-4);
  }
  .start,
  .end {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    min-width: 0;
  }
  .start {
    grid-area: start;
    max-width: 22rem;
  }
  .tabs {
    grid-area: tabs;
  }
  .end {
    grid-area: end;
    margin-right: calc(-1 * var(--space-1));
  }
  a {
    border-radius: var(--radius);
    text-decoration: none;
  }
  .skip {
    position: absolute;
    top: var(--space-2);
    left: var(--space-2);
    z-index: 20;
  }
  .skip:not(:focus) {
    translate: 0 -200%;
  }
  main {
    padding-block: var(--gutter) var(--space-6);
    outline: none;
  }
  @media (width < 72rem) {
    .bar {
      grid-template: 'start end' 3.5rem 'tabs tabs' auto / minmax(0, 1fr) auto;
    }
    .tabs {
      margin-inline: calc(-1 * var(--space-3));
    }
  }
</style>
