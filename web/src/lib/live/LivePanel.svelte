<!-- @component A card for a pushed list, which is undefined until its first message. -->
<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    note: string;
    items: Item[] | undefined;
    empty: string;
    children: Snippet<[Item[]]>;
  }

  let { title, note, items, empty, children }: Props = $props();
  const id = $props.id();
</script>

<section class="card" aria-labelledby={id} aria-busy={!items}>
  <header>
    <h2 {id}>{title}</h2>
    <p class="muted">{note}</p>
  </header>
  {#if items?.length}
    {@render children(items)}
  {:else}
    <p class="empty muted" class:skeleton={!items}>{items && empty}</p>
  {/if}
</section>

<style>
  section {
    padding: var(--space-3) var(--gutter);
  }
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    height: 2.75rem;
  }
  header p {
    font-size: var(--text-xs);
    font-weight: 540;
  }
  .empty {
    align-content: center;
    height: 7rem;
    margin-bottom: var(--space-3);
    text-align: center;
  }
</style>
