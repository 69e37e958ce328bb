<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { suggestionsQuery } from '$lib/api/stats';
  import { labelOf } from '$lib/reports/labels';
  import RowName from '$lib/reports/RowName.svelte';
  import type { DimensionEntry } from '$lib/view/catalogue';
  import { afterTyping } from '$lib/view/typing.svelte';
  import type { View } from '$lib/view/view';
  import { toFilter } from './conditions';

  interface Props {
    view: View;
    dimension: DimensionEntry;
    search: string;
    /** Receives a `Match`, or null for the unknown value. */
    onchoose: (match: string | null) => void;
  }

  let { view, dimension, search, onchoose }: Props = $props();
  let settled = $state('');

  afterTyping(
    () => search,
    (text) => (settled = text),
  );

  const query = new Query(suggestionsQuery, () => ({
    ...view.scope,
    // Under its own conditions, a filter would suggest only what is chosen already.
    filter: toFilter(view.conditions.filter(({ filter }) => filter.key !== dimension.key)),
    dimension: dimension.dimension,
    search: settled || undefined,
  }));
  const found = $derived(query.data?.site?.stats.suggestions);
  const offered = $derived([
    ...(found ?? []),
    ...(found && !search ? [{ value: null, match: null }] : []),
  ]);
</script>

<div
  role="group"
  aria-label="Suggestions"
  aria-busy={query.loading}
  class:reloading={query.loading}
>
  {#each offered as { value, match } (match)}
    <RowName label={labelOf(dimension.key, value)} onclick={() => onchoose(match)} />
  {:else}
    {#if !query.loading}<p class="muted">{query.error ?? 'No such value in this period'}</p>{/if}
  {/each}
</div>

<style>
  div {
    height: 10.75rem;
    margin-top: calc(-1 * var(--space-2));
    padding: var(--space-1);
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  p {
    padding: var(--space-2);
  }
</style>
