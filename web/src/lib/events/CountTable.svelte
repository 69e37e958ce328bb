<script lang="ts">
  import type { QueryStatus } from '$lib/api/query.svelte';
  import RankedTable from '$lib/behaviour/RankedTable.svelte';
  import { formatShortCount } from '$lib/format';
  import type { EventRowsFragment } from '$lib/generated/graphql';

  interface Props {
    title: string;
    note?: string;
    heading: string;
    query: QueryStatus;
    page: EventRowsFragment | undefined;
    actionOf: (key: string) => (() => void) | undefined;
    first: number;
  }

  let { heading, actionOf, first = $bindable(), ...rest }: Props = $props();
</script>

<RankedTable
  {...rest}
  bind:first
  empty="No events in this period"
  columns={[heading, 'Visitors', 'Events']}
  labelOf={({ keys }) => ({ text: keys[0] ?? '(not set)' })}
  sizeOf={({ metrics }) => metrics.count}
  actionOf={({ keys: [key] }) => (key == null ? undefined : actionOf(key))}
>
  {#snippet cells({ metrics })}
    <td>{formatShortCount(metrics.visitors)}</td>
    <td><strong>{formatShortCount(metrics.count)}</strong></td>
  {/snippet}
</RankedTable>
