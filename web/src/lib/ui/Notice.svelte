<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import type { Snippet } from 'svelte';

  let { tone = 'info', children }: { tone?: 'info' | 'caution' | 'error'; children: Snippet } =
    $props();
  const Icon = $derived(tone === 'error' ? CircleAlert : Info);
</script>

<div class={tone} role={tone === 'error' ? 'alert' : 'status'}>
  <span><Icon size={16} /></span>
  <p>{@render children()}</p>
</div>

<style>
  div {
    display: flex;
    gap: var(--space-2);
    padding: 0.625rem var(--space-4);
    border-radius: var(--radius);
    text-align: left;
    overflow-wrap: anywhere;
  }
  span {
    display: flex;
    align-items: center;
    height: 1lh;
  }
  .info {
    background: var(--accent-wash);
    color: var(--accent-strong);
  }
  .caution {
    background: var(--caution-wash);
    color: var(--caution);
  }
  .error {
    background: var(--bad-wash);
    color: var(--bad);
  }
  p :global(:is(a, button)) {
    color: inherit;
    font-weight: 620;
    text-decoration: underline;
    text-underline-offset: 0.2em;
    white-space: nowrap;
  }
</style>
