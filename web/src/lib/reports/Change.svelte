<script lang="ts">
  import { formatPercent } from '$lib/format';
  import type { Verdict } from '$lib/generated/graphql';
  import ArrowDownRight from '@lucide/svelte/icons/arrow-down-right';
  import ArrowUpRight from '@lucide/svelte/icons/arrow-up-right';

  let { change }: { change: { rateChange?: number | null; verdict: Verdict } } = $props();
  const percent = $derived(Math.round((change.rateChange ?? NaN) * 10) / 10);
  const rose = $derived(percent > 0);
  const Arrow = $derived(rose ? ArrowUpRight : ArrowDownRight);
</script>

<!-- There is no change against an empty period. -->
{#if percent === 0}
  <span class="change">{formatPercent(0)}</span>
{:else if Number.isFinite(percent)}
  <span class="change" class:good={change.verdict === 'GOOD'} class:bad={change.verdict === 'BAD'}>
    <Arrow size={13} strokeWidth={2.5} />
    <span class="visually-hidden">{rose ? 'up' : 'down'}</span>
    {formatPercent(Math.abs(percent))}
  </span>
{/if}

<style>
  .change {
    display: inline-flex;
    align-items: baseline;
    gap: 1px;
    font-weight: 620;
  }
  .change :global(svg) {
    align-self: center;
  }
  .good {
    color: var(--good);
  }
  .bad {
    color: var(--bad);
  }
</style>
