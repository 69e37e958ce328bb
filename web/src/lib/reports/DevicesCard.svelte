<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { devicesQuery } from '$lib/api/stats';
  import { rowFilter } from '$lib/filters/actions';
  import { formatPercent, formatShortCount } from '$lib/format';
  import type { View } from '$lib/view/view';
  import { labelOf } from './labels';
  import Panel from './Panel.svelte';
  import RowName from './RowName.svelte';

  let { view }: { view: View } = $props();

  const query = new Query(devicesQuery, () => view.scope);
  const devices = $derived(
    query.data?.site?.stats.devices.toSorted((a, b) => b.pageviews - a.pageviews) ?? [],
  );
</script>

<Panel title="Devices" note="Pageviews" {query} isEmpty={!devices[0]?.pageviews}>
  <ul>
    {#each devices as { device, pageviews, share, browser, platform } (device)}
      {@const commonest = [browser, platform].filter(Boolean).join(' and ')}
      <li>
        <RowName
          label={labelOf('device', device)}
          share={(share ?? 0) / 100}
          onclick={rowFilter(view, [{ key: 'device' }], [device])}
        />
        <strong>{formatPercent(share ?? 0)}</strong>
        <small class="truncate">{commonest ? `Mostly ${commonest}` : ''}</small>
        <small>{formatShortCount(pageviews)}</small>
      </li>
    {/each}
  </ul>
</Panel>

<style>
  ul {
    display: grid;
    gap: var(--space-2);
    margin: 2px 0 0;
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 3.75rem;
    align-content: start;
    align-items: center;
    row-gap: 2px;
    font-variant-numeric: tabular-nums;
  }
  strong {
    font-weight: 600;
  }
  strong,
  small:last-child {
    text-align: right;
  }
  small {
    padding-left: 0.625rem;
    color: var(--muted);
    font-size: var(--text-xs);
  }
</style>
