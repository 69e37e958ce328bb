<script lang="ts">
  import { formatDuration, locale } from '$lib/format';
  import type { LiveTrafficSubscription } from '$lib/generated/graphql';
  import { labelOf } from '$lib/reports/labels';
  import LogIn from '@lucide/svelte/icons/log-in';
  import LogOut from '@lucide/svelte/icons/log-out';
  import ShoppingCart from '@lucide/svelte/icons/shopping-cart';

  let { hits, timeZone }: { hits: LiveTrafficSubscription['liveTraffic']; timeZone: string } =
    $props();

  const clock = $derived(new Intl.DateTimeFormat(locale, { timeStyle: 'short', timeZone }));
</script>

<ol aria-label="Live traffic">
  {#each hits as hit (hit.id)}
    <li>
      <bdi class="page truncate" title={hit.pageUrl}>{hit.pageUrl}</bdi>
      <span class="marks">
        {#if hit.isEntry}<span class="badge entry"><LogIn size={12} />Entry</span>{/if}
        {#if hit.isCheckout}<span class="badge"><ShoppingCart size={12} />Checkout</span>{/if}
        {#if hit.isExit}<span class="badge exit"><LogOut size={12} />Exit</span>{/if}
      </span>
      <time datetime={hit.at}>{clock.format(new Date(hit.at))}</time>
      <bdi class="source small muted truncate">
        {labelOf('referrer', hit.referrer ?? null).text}
      </bdi>
      <span class="spent small muted">{formatDuration(hit.timeOnPage)} on page</span>
    </li>
  {/each}
</ol>

<style>
  li {
    display: grid;
    grid-template-columns: minmax(0, auto) 1fr auto;
    align-items: center;
    column-gap: var(--space-2);
    padding-block: var(--space-2);
  }
  li + li {
    border-top: 1px solid var(--line);
  }
  .page {
    font-weight: 600;
  }
  .marks,
  .badge {
    display: flex;
    align-items: center;
    gap: var(--space-1);
  }
  .entry {
    background: var(--accent-wash);
    color: var(--accent-strong);
  }
  .exit {
    background: var(--wash);
    color: var(--muted);
  }
  .source {
    grid-column: span 2;
  }
  .small {
    font-size: var(--text-xs);
  }
  time,
  .spent {
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }
</style>
