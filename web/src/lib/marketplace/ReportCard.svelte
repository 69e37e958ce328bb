<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, actions, children }: { title: string; actions: Snippet; children: Snippet } =
    $props();
  const id = $props.id();
</script>

<section class="card" aria-labelledby={id}>
  <header>
    <h2 {id}>{title}</h2>
    <div>{@render actions()}</div>
  </header>
  {@render children()}
</section>

<style>
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-2);
    padding: var(--space-3) var(--space-4);
  }
  div {
    display: flex;
    gap: 0.375rem;
  }
</style>
