<script lang="ts">
  import Sales from '$lib/pages/Sales.svelte';
  import NoOrders from '$lib/sales/NoOrders.svelte';
  import ReportPage from '$lib/view/ReportPage.svelte';

  let { data } = $props();
</script>

<ReportPage title="Sales" site={data.site} catalogue={data.catalogue}>
  {#snippet children(view)}
    {#if data.quickWins.dataSince}
      <Sales {view} quickWins={data.quickWins} />
    {:else}
      <NoOrders site={view.site} />
    {/if}
  {/snippet}
</ReportPage>
