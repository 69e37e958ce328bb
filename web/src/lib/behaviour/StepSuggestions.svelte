<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { suggestionsQuery } from '$lib/api/stats';
  import { readPattern } from '$lib/filters/match';
  import type { DimensionEntry } from '$lib/view/catalogue';
  import { afterTyping } from '$lib/view/typing.svelte';
  import type { View } from '$lib/view/view';

  interface Props {
    id: string;
    view: View;
    dimension: DimensionEntry;
    search: string;
  }

  let { id, view, dimension, search }: Props = $props();
  let settled = $state('');

  afterTyping(
    () => readPattern(search).text,
    (text) => (settled = text),
  );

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
