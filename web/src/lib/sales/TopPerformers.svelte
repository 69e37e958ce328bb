<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { topPerformersQuery } from '$lib/api/sales';
  import { rowFilter } from '$lib/filters/actions';
  import { formatCount, formatMoney } from '$lib/format';
  import Change from '$lib/reports/Change.svelte';
  import { labelOf } from '$lib/reports/labels';
  import RowName from '$lib/reports/RowName.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import type { View } from '$lib/view/view';
  import { salesVariables } from './variables';

  let { view }: { view: View } = $props();

  const cards = [
    { field: 'topProduct', title: 'Top product', key: 'productId' },
    { field: 'topCampaign', title: 'Top campaign', key: 'campaign' },
    { field: 'topCountry', title: 'Top country', key: 'countryCode' },
    { field: 'topDevice', title: 'Top device', key: 'device' },
  ] as const;

  const query = new Query(topPerformersQuery, () => salesVariables(view));
  const sales = $derived(query.data?.site?.sales);
  const money = ({ amount }: { amount: string }) =>
    formatMoney(amount, view.site.currency, 'short');
</script>

{#if query.error}
  <Notice tone="error">The top performers did not load. {query.error}</Notice>
{:else}
  <div class="cards" aria-busy={query.loading} class:reloading={query.loading && sales}>
    {#each cards as { field, title, key } (field)}
      {@const top = sales?.[field]}
      <section class="card" aria-label={title}>
        <h2 class="muted">{title}</h2>
        {#if top?.current}
          {@const { current, previous } = top}
          <div class="name">
            <RowName
              label={labelOf(key, current.name)}
              onclick={rowFilter(view, [{ key }], [current.key])}
            />
          </div>
          <p>
            <strong class="large">{money(current.revenue)}</strong>
            <Change change={top.revenueChange} />
          </p>
          <p class="muted">
            {formatCount(current.unitsSold)} sold
            {#if previous}
              · vs. {money(previous.revenue)}
              {#if previous.key !== current.key}
                for <bdi>{labelOf(key, previous.name).text}</bdi>
              {/if}
            {/if}
          </p>
        {:else}
          <p class="none muted" class:skeleton={!top}>{top && 'None in this period'}</p>
        {/if}
      </section>
    {/each}
  </div>
{/if}

<style>
  .cards {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: var(--space-4);
  }
  section {
    padding: var(--space-4) var(--gutter);
  }
  h2 {
    font-size: inherit;
    font-weight: 540;
  }
  .name {
    margin-inline: -0.625rem;
    font-weight: 600;
  }
  p {
    font-size: var(--text-xs);
    overflow-wrap: anywhere;
  }
  strong {
    margin-right: var(--space-1);
  }
  .none {
    height: 5rem;
    align-content: center;
    font-size: inherit;
  }
  @media (width < 62rem) {
    .cards {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
  }
</style>
