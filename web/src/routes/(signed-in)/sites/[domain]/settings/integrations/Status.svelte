<script lang="ts">
  import type { Snippet } from 'svelte';

  let { isOn, children }: { isOn: boolean; children: Snippet } = $props();
</script>

<p class:isOn><span>{@render children()}</span></p>

<style>
  p {
    display: flex;
    align-items: baseline;
    gap: var(--space-2);
    overflow-wrap: anywhere;
  }
  p::before {
    content: '';
    flex: none;
    width: 0.5rem;
    height: 0.5rem;
    border-radius: 50%;
    background: var(--line-strong);
  }
  .isOn::before {
    background: var(--accent);
  }
</style>
