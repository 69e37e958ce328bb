<script lang="ts">
  import { askSite } from '$lib/api/ask';
  import { mutate } from '$lib/api/mutate';
  import { Query, reloadQueries } from '$lib/api/query.svelte';
  import { Task } from '$lib/api/task.svelte';
  import { counted, locale } from '$lib/format';
  import Confirm from '$lib/ui/Confirm.svelte';
  import ListTable from '$lib/ui/ListTable.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Section from '$lib/ui/Section.svelte';
  import Download from '@lucide/svelte/icons/download';
  import type { Report, Store } from '../api';
  import { formatDate } from '../figures';
  import { saveFile } from '$lib/save-file';
  import SearchBox from '../SearchBox.svelte';
  import { productCodes, productName } from '../wording';
  import { costDelete, costsQuery, costTemplateQuery, type Cost } from './api';
  import CostDialog from './CostDialog.svelte';
  import Pager from './Pager.svelte';

  interface Props {
    domain: string;
    store: Store;
    isAdmin: boolean;
    uncosted: Report['productsWithoutCost'];
  }

  let { domain, store, isAdmin, uncosted }: Props = $props();
  let search = $state('');
  let trail = $state.raw<string[]>([]);
  let editing = $state.raw<Partial<Cost>>();
  let deleting = $state.raw<Cost>();
  const exporting = new Task();
  let listed = $state(5);

  const { marketplace, currency } = $derived(store);
  const query = new Query(costsQuery, () => ({ domain, marketplace, search, after: trail.at(-1) }));
  const costs = $derived(query.data?.site?.marketplaceCosts);
  const failure = $derived(exporting.failure ?? query.error);
  const money = $derived(
    new Intl.NumberFormat(locale, { style: 'currency', currency, maximumFractionDigits: 4 }),
  );
  const actions = { label: 'Actions', kind: 'actions' } as const;

  async function saveTemplate() {
    const site = await askSite(costTemplateQuery, { domain, marketplace });
    const sheet = new Blob([site.marketplaceCostTemplate], { type: 'text/csv' });
    saveFile(`${domain}_costs-${marketplace.toLowerCase()}.csv`, sheet);
  }

  async function remove({ sku, validFrom }: Cost) {
    const { problems } = await mutate(costDelete, { site: domain, marketplace, sku, validFrom });
    if (problems.length === 0) reloadQueries();
    return problems;
  }
</script>

{#if uncosted.totalCount > 0}
  <Section
    title="{counted(uncosted.totalCount, 'product')} without a cost"
    lead="These were sold or returned on a day without a unit cost, so profit leaves their cost out."
  >
    <ListTable
      label="Products without a cost"
      columns={['Product', actions]}
      items={uncosted.nodes.slice(0, listed)}
    >
      {#snippet row(product)}
        <td>{productName(product)} <small class="muted">{productCodes(product)}</small></td>
        <td class="actions">
          {#each isAdmin ? product.skus : [] as sku (sku)}
            <p>
              <button
                class="button"
                aria-label="Set cost of {sku}"
                onclick={() => (editing = { sku })}
              >
                Set cost{product.skus.length > 1 ? ` of ${sku}` : ''}
              </button>
            </p>
          {/each}
        </td>
      {/snippet}
    </ListTable>
    {#if uncosted.nodes.length > listed}
      <button class="button quiet" onclick={() => (listed += 50)}>Show more</button>
    {:else if uncosted.totalCount > listed}
      <p class="muted">The template below lists the others.</p>
    {/if}
  </Section>
{/if}

<Section
  title="Cost sheet"
  lead="What a unit costs you on {store.domain}. {isAdmin
    ? 'To set many at once, fill in the template and import it.'
    : 'An admin can change it.'}"
>
  {#snippet action()}
    <div>
      <button class="button" onclick={() => exporting.run(saveTemplate)}>
        <Download size={16} class="muted" /> Template
      </button>
      {#if isAdmin}<button class="button" onclick={() => (editing = {})}>Add a cost</button>{/if}
    </div>
  {/snippet}
  {#if failure}<Notice tone="error">{failure}</Notice>{/if}
  <SearchBox label="Search by SKU" onsearch={(text) => ([search, trail] = [text, []])} />
  {#if costs}
    <ListTable
      label="Cost sheet"
      columns={['SKU', 'Valid from', { label: 'Unit cost', kind: 'number' }, actions]}
      items={costs.nodes.map((cost) => ({ ...cost, id: `${cost.validFrom} ${cost.sku}` }))}
      empty={trail.length > 0 ? 'No more costs.' : search ? 'No SKU matches.' : 'No costs yet.'}
    >
      {#snippet row(cost)}
        <td>{cost.sku}</td>
        <td>{cost.validFrom ? formatDate(cost.validFrom) : 'Always'}</td>
        <td class="number">{money.format(Number(cost.unitCost))}</td>
        <td class="actions">
          {#if isAdmin}
            <button
              class="button quiet"
              aria-label="Edit cost of {cost.sku}"
              onclick={() => (editing = cost)}
            >
              Edit
            </button>
            <button
              class="button quiet"
              aria-label="Delete cost of {cost.sku}"
              onclick={() => (deleting = cost)}
            >
              Delete
            </button>
          {/if}
        </td>
      {/snippet}
    </ListTable>
    <Pager bind:trail pageInfo={costs.pageInfo} />
  {/if}
</Section>

{#if editing}
  <CostDialog site={domain} {store} cost={editing} onclose={() => (editing = undefined)} />
{/if}
{#if deleting}
  {@const cost = deleting}
  <Confirm
    title="Delete this cost?"
    action="Delete"
    submit={() => remove(cost)}
    onclose={() => (deleting = undefined)}
  >
    {cost.sku} falls back on its earlier cost, if it has one.
  </Confirm>
{/if}

<style>
  div {
    display: flex;
    gap: 0.375rem;
  }
  td {
    --control: 2rem;
  }
</style>
