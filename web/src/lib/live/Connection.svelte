<!-- @component Says whether the figures around it are being kept up to date. -->
<script lang="ts">
  import type { SubscriptionStatus } from '$lib/api/subscription.svelte';
  import Pulse from './Pulse.svelte';

  let { subscriptions }: { subscriptions: SubscriptionStatus[] } = $props();

  const lost = $derived(subscriptions.find(({ state }) => state === 'disconnected'));
  const isLive = $derived(subscriptions.every(({ state }) => state === 'live'));
</script>

<p role="status" class:lost>
  <Pulse {isLive} />
  {#if lost}
    Disconnected. {lost.refusal} Trying again…
  {:else}
    {isLive ? 'Updating live' : 'Connecting…'}
  {/if}
</p>

<style>
  p {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding-block: var(--space-1);
    color: var(--muted);
    font-weight: 540;
  }
  .lost {
    padding-inline: var(--space-3);
    border-radius: 1rem;
    background: var(--caution-wash);
    color: var(--caution);
  }
</style>
