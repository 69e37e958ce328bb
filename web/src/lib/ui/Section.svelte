<!-- @component One topic of a settings page: a card with a heading, and room for a button beside it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    lead: string;
    action?: Snippet;
    children?: Snippet;
  }

  let { title, lead, action, children }: Props = $props();
  const id = $props.id();
</script>

<section class="card stack" aria-labelledby={id}>
  <header>
    <div>
      <h2 {id}>{title}</h2>
      <p class="muted">{lead}</p>
    </div>
    {@render action?.()}
  </header>
  {@render children?.()}
</section>

<style>
  section {
    gap: var(--space-5);
    padding: var(--gutter);
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-3) var(--space-5);
  }
  div {
    flex: 1 1 16rem;
  }
</style>
