<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { counted, formatCount } from '$lib/format';
  import type { Marketplace } from '$lib/generated/graphql';
  import { setParams } from '$lib/navigation';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { productsQuery } from './api';
  import SearchBox from './SearchBox.svelte';
  import { productCodes, productName } from './wording';

  interface Props {
    domain: string;
    marketplace: Marketplace;
    chosen: string[];
    onclose: () => void;
  }

  let { domain, marketplace, chosen, onclose }: Props = $props();
  let search = $state('');
  const draft = new SvelteSet(untrack(() => chosen));
  const query = new Query(productsQuery, () => ({ domain, marketplace, search }));
  const found = $derived(query.data?.site?.marketplaceProducts);
  // What is chosen stays within reach, also beyond the first page.
  const products = $derived([
    ...chosen
      .filter((id) => found && !search && !found.nodes.some((product) => product.id === id))
      .map((id) => ({ id, skus: [] })),
    ...(found?.nodes ?? []),
  ]);
</script>

<Dialog title="Products" {onclose}>
  {#snippet children(close)}
    <SearchBox label="Search by title, ASIN or SKU" onsearch={(text) => (search = text)} />
    {#if query.error}<Notice tone="error">{query.error}</Notice>{/if}
    <div class="list" class:reloading={query.loading}>
      {#each products as product (product.id)}
        <label>
          <input
            type="checkbox"
            checked={draft.has(product.id)}
            onchange={() => draft.delete(product.id) || draft.add(product.id)}
          />
          <span class="truncate">
            {productName(product)}<br /><small class="muted">{productCodes(product)}</small>
          </span>
        </label>
      {:else}
        {#if found}<p class="muted">No product matches.</p>{/if}
      {/each}
      {#if found && found.totalCount > found.nodes.length}
        <p class="muted">Search to reach all {formatCount(found.totalCount)}.</p>
      {/if}
    </div>
    <div class="pair">
      <button class="button" disabled={draft.size === 0} onclick={() => draft.clear()}>
        Clear
      </button>
      <button
        class="button primary"
        onclick={() => {
          setParams({ product: [...draft] });
          close();
        }}
      >
        Show {draft.size === 0 ? 'all products' : counted(draft.size, 'product')}
      </button>
    </div>
  {/snippet}
</Dialog>

<style>
  .list {
    height: min(20rem, 45dvh);
    overflow-y: auto;
  }
  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding-block: var(--space-1);
    line-height: 1.3;
    cursor: pointer;
  }
  .pair {
    display: grid;
    grid-template-columns: 1fr 2fr;
    gap: var(--space-2);
  }
</style>
