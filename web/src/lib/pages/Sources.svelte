<script lang="ts">
  import ImportedHistory from '$lib/imports/ImportedHistory.svelte';
  import DataTable from '$lib/tables/DataTable.svelte';
  import { allowed } from '$lib/view/catalogue';
  import Lazy from '$lib/view/Lazy.svelte';
  import type { View } from '$lib/view/view';

  let { view }: { view: View } = $props();

  const metrics = ['visitors', 'sessions', 'pageviews', 'bounceRate'];
  const [country] = $derived(allowed(view.catalogue.dimensions, ['countryCode']));
  const [visitors] = $derived(allowed(view.catalogue.metrics, ['visitors']));
</script>

{#snippet map()}
  {#if country && visitors}
    <Lazy module={import('$lib/map/WorldMap.svelte')}>
      {#snippet children(WorldMap)}<WorldMap
          {view}
          dimension={country}
          metric={visitors}
        />{/snippet}
    </Lazy>
  {/if}
{/snippet}

<ImportedHistory
  {view}
  dimensions={[
    'referrer',
    'channel',
    'countryCode',
    'continentCode',
    'campaign',
    'source',
    'medium',
    'term',
    'content',
  ]}
/>

<DataTable {view} name="traffic" title="Traffic" dimensions={['channel', 'referrer']} {metrics} />
<DataTable
  {view}
  name="places"
  title="Places"
  dimensions={['countryCode', 'state', 'city', 'continentCode']}
  metrics={['visitors', 'pageviews']}
  aside={country && map}
/>
<DataTable
  {view}
  name="campaigns"
  title="Campaigns"
  dimensions={['campaign', 'source', 'medium', 'term', 'content']}
  {metrics}
/>
