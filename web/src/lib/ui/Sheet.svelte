<!-- @component A page with one task: a heading and a narrow card. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, lead, children }: { title: string; lead: string; children?: Snippet } = $props();
</script>

<svelte:head><title>{title} · Footfall</title></svelte:head>

<section class="card">
  <div>
    <h1>{title}</h1>
    <p class="muted">{lead}</p>
  </div>
  {@render children?.()}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-5);
    width: min(100%, 27rem);
    margin: clamp(0rem, 5vw, 3rem) auto;
    padding: clamp(1.25rem, 5vw, 2rem);
  }
  p {
    margin-top: var(--space-1);
    overflow-wrap: anywhere;
  }
</style>
