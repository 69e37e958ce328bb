<script lang="ts">
  import Connector from './Connector.svelte';
  import Webhook from './Webhook.svelte';

  let { data } = $props();
  const site = $derived(data.site.domain);
</script>

<Connector {site} currency={data.settings.currency} connector={data.connector} />
{#each data.webhooks as webhook (site + webhook.platform)}<Webhook {site} {webhook} />{/each}
