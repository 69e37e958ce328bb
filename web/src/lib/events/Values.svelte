<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { FIRST_ROWS } from '$lib/behaviour/rows';
  import { rowFilter } from '$lib/filters/actions';
  import type { View } from '$lib/view/view';
  import { eventValuesQuery } from './api';
  import CountTable from './CountTable.svelte';

  let { view, name, property }: { view: View; name: string[]; property: string } = $props();

  let first = $state(FIRST_ROWS);
  const query = new Query(eventValuesQuery, () => ({ ...view.scope, name, property, first }));
</script>

<CountTable
  title="Values"
  note={property}
  heading="Value"
  {query}
  page={query.data?.site?.stats.events.values}
  actionOf={(value) => rowFilter(view, [{ key: 'eventProperty' }], [`${property}=${value}`])}
  bind:first
/>
