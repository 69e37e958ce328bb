<script lang="ts">
  import MarketplacePage from '$lib/marketplace/MarketplacePage.svelte';

  let { data } = $props();
</script>

<MarketplacePage site={data.site} stores={data.stores} layout={data.layout} />
