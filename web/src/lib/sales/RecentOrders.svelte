<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { recentOrdersQuery } from '$lib/api/sales';
  import { bucketFormat, formatCount, formatMoney } from '$lib/format';
  import Panel from '$lib/reports/Panel.svelte';
  import ListTable from '$lib/ui/ListTable.svelte';
  import type { View } from '$lib/view/view';

  let { view }: { view: View } = $props();

  const query = new Query(recentOrdersQuery, () => ({
    domain: view.site.domain,
    range: view.scope.range,
  }));
  // Two platforms may use one id.
  const orders = $derived(
    (query.data?.site?.orders.nodes ?? []).map((order) => ({
      id: JSON.stringify([order.platform, order.id]),
      order,
    })),
  );
  const formatTime = $derived(bucketFormat('HOUR', 'full', view.site.timezone));
</script>

<Panel
  title="Recent orders"
  note={view.conditions.length > 0 ? 'Filters do not apply' : undefined}
  {query}
  isEmpty={orders.length === 0}
  empty="No orders in this period"
>
  <div>
    <ListTable
      label="Recent orders"
      columns={[
        'Order',
        'Placed',
        'Items',
        { label: 'Total', kind: 'number' },
        { label: 'Revenue', kind: 'number' },
      ]}
      items={orders}
    >
      {#snippet row({ order })}
        {@const items = order.items
          .map(({ name, productId, quantity }) => `${formatCount(quantity)} × ${name ?? productId}`)
          .join(', ')}
        <td>
          <bdi title={order.platform}>{order.id}</bdi>
          {#if order.status === 'CANCELLED'}
            <span class="badge">Cancelled</span>
          {:else if Number(order.refunded.amount) > 0}
            <span class="badge">
              {formatMoney(order.refunded.amount, order.total.currency)} refunded
            </span>
          {/if}
        </td>
        <td class="time muted">{formatTime(order.at)}</td>
        <td><p class="truncate" title={items}>{items || '–'}</p></td>
        <td class="number">{formatMoney(order.total.amount, order.total.currency)}</td>
        <td class="number revenue">{formatMoney(order.revenue.amount, view.site.currency)}</td>
      {/snippet}
    </ListTable>
  </div>
</Panel>

<style>
  .time,
  .badge {
    white-space: nowrap;
  }
  p {
    max-width: min(26rem, 40vw);
  }
  .revenue {
    font-weight: 600;
  }
  @media (width < 40rem) {
    /* Items and Total give way, so that the revenue stays in sight. */
    div :global(tr > :is(:nth-child(3), :nth-child(4))) {
      display: none;
    }
    .time {
      white-space: normal;
    }
  }
</style>
