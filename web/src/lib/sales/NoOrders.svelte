<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { curlSnippet } from '$lib/curl-snippet';
  import CopyBlock from '$lib/ui/CopyBlock.svelte';
  import Section from '$lib/ui/Section.svelte';
  import type { ViewedSite } from '$lib/view/view';

  let { site }: { site: ViewedSite } = $props();

  const QUERY =
    'mutation ($site: String!, $order: OrderInput!) { orderRecord(site: $site, order: $order) { userErrors { message } } }';
  const CART = `footfall.cart([{ productId: '7', name: 'Mug', quantity: 2, price: '25' }]);`;
  const domain = $derived(site.domain);
  const order = $derived({
    platform: 'MyShop',
    id: '1001',
    visitor: 'VISITOR',
    currency: site.currency,
    total: '50',
    items: [{ productId: '7', name: 'Mug', quantity: 2, price: '25' }],
  });
</script>

<Section
  title="No orders yet"
  lead="Once the shop reports an order or a cart, this tab shows revenue, the way to the checkout and what sells."
>
  {#if site.role === 'ADMIN'}
    <p>
      With WordPress, WooCommerce or Shopify,
      <a href={resolve('/(signed-in)/sites/[domain]/settings/integrations', { domain })}>
        use an integration
      </a>. With any other shop:
    </p>
    <ol class="stack">
      <li>
        <p>
          <strong>Send each order from your server</strong>, with an
          <a href={resolve('/(signed-in)/sites/[domain]/settings/keys', { domain })}>ingest key</a>.
          <code>VISITOR</code> is what <code>footfall.visitor()</code> returns in the browser.
        </p>
        <CopyBlock text={curlSnippet(page.url.origin, QUERY, { site: domain, order })} />
      </li>
      <li>
        <p><strong>Report the whole cart</strong> from the page whenever it changes.</p>
        <CopyBlock text={CART} />
      </li>
      <li>
        <strong>Complete the funnel</strong> by naming your
        <a href={resolve('/(signed-in)/sites/[domain]/settings/shop', { domain })}>
          shop and checkout pages
        </a>.
      </li>
    </ol>
  {:else}
    <p>An admin of this site can connect the shop.</p>
  {/if}
</Section>

<style>
  ol {
    padding-left: var(--space-5);
  }
  li p {
    margin-bottom: var(--space-2);
  }
  strong {
    font-weight: 620;
  }
</style>
