<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { segmentsQuery } from '$lib/api/segments';
  import type { StatsFilter } from '$lib/generated/graphql';
  import type { View } from '$lib/view/view';
  import Bookmark from '@lucide/svelte/icons/bookmark';
  import Pencil from '@lucide/svelte/icons/pencil';
  import { DropdownMenu } from 'bits-ui';
  import { setConditions } from './actions';
  import { conditionsOf, type Segment } from './segment';

  let { view, onedit }: { view: View; onedit: (segment: Segment) => void } = $props();

  const query = new Query(segmentsQuery, () => ({ domain: view.site.domain }));
  const apply = ({ filter }: Segment) =>
    setConditions(conditionsOf(filter as StatsFilter, view.catalogue));
</script>

{#each query.data?.site?.segments ?? [] as segment (segment.id)}
  <div>
    <DropdownMenu.Item class="menu-item" onSelect={() => apply(segment)}>
      <Bookmark size={16} class="muted" />
      <bdi class="truncate" title={segment.name}>{segment.name}</bdi>
      {#if segment.isShared}<span class="badge">Shared</span>{/if}
    </DropdownMenu.Item>
    {#if !segment.isShared || view.site.role === 'ADMIN'}
      <DropdownMenu.Item
        class="menu-item"
        aria-label="Edit {segment.name}"
        onSelect={() => onedit(segment)}
      >
        <Pencil size={14} class="muted" />
      </DropdownMenu.Item>
    {/if}
  </div>
{:else}
  <DropdownMenu.Item class="menu-item muted" disabled>
    {query.loading ? 'Loading segments…' : (query.error ?? 'No saved segments')}
  </DropdownMenu.Item>
{/each}

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
  }
</style>
