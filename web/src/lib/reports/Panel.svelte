<!-- @component A card with a title, for one query's answer. -->
<script lang="ts">
  import type { QueryStatus } from '$lib/api/query.svelte';
  import type { Snippet } from 'svelte';
  import Placeholder from './Placeholder.svelte';

  interface Props {
    title: string;
    note?: string;
    query: QueryStatus;
    isEmpty: boolean;
    empty?: string;
    children: Snippet;
  }

  let { title, note, query, isEmpty, empty, children }: Props = $props();
  const id = $props.id();
</script>

<section class="card" aria-labelledby={id} aria-busy={query.loading}>
  <header>
    <h2 {id}>{title}</h2>
    <p class="muted truncate">{note}</p>
  </header>
  <div class:skeleton={query.loading && isEmpty} class:reloading={query.loading && !isEmpty}>
    {#if !isEmpty}{@render children()}{:else if !query.loading}<Placeholder {query} {empty} />{/if}
  </div>
</section>

<style>
  section {
    display: grid;
    grid-template: auto 1fr / minmax(0, 1fr);
    padding: var(--space-3) var(--gutter) var(--space-4);
  }
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
    height: 2.75rem;
  }
  p {
    font-size: var(--text-xs);
    font-weight: 540;
  }
  div {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    min-height: 11rem;
  }
</style>
