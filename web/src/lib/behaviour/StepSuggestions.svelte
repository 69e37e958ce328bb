<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { suggestionsQuery } from '$lib/api/stats';
  import { readPattern } from '$lib/filters/match';
  import type { DimensionEntry } from '$lib/view/catalogue';
  import { TYPING_PAUSE } from '$lib/view/typing';
  import type { View } from '$lib/view/view';

  interface Props {
    id: string;
    view: View;
    dimension: DimensionEntry;
    search: string;
  }

  let { id, view, dimension, search }: Props = $props();
  let settled = $state('');

  $effect(() => {
    const { text } = readPattern(search);
    const timer = setTimeout(() => (settled = text), TYPING_PAUSE);
    return () => clearTimeout(timer);
  });

  const query = new Query(suggestionsQuery, () => ({
    ...view.scope,
    // The page's filter does not narrow later steps.
    filter: {},
    dimension: dimension.dimension,
    search: settled || undefined,
  }));
</script>

<datalist {id}>
  {#each query.data?.site?.stats.suggestions ?? [] as { match } (match)}
    <option value={match}></option>
  {/each}
</datalist>
