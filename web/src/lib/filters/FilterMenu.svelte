<script lang="ts">
  import Menu from '$lib/ui/Menu.svelte';
  import Lazy from '$lib/view/Lazy.svelte';
  import type { View } from '$lib/view/view';
  import BookmarkPlus from '@lucide/svelte/icons/bookmark-plus';
  import ListFilter from '@lucide/svelte/icons/list-filter';
  import Plus from '@lucide/svelte/icons/plus';
  import { DropdownMenu } from 'bits-ui';
  import type { Segment } from './segment';
  import SegmentList from './SegmentList.svelte';

  let { view }: { view: View } = $props();
  let adding = $state(false);
  let editing = $state.raw<{ segment?: Segment }>();
</script>

<Menu label="Filter" align="start">
  {#snippet trigger()}<ListFilter size={16} class="muted" /> Filter{/snippet}
  <DropdownMenu.Item class="menu-item" onSelect={() => (adding = true)}>
    <Plus size={16} class="muted" /><span>Add a filter…</span>
  </DropdownMenu.Item>
  {#if !view.site.share}
    {#if view.conditions.length > 0}
      <DropdownMenu.Item class="menu-item" onSelect={() => (editing = {})}>
        <BookmarkPlus size={16} class="muted" /><span>Save as a segment…</span>
      </DropdownMenu.Item>
    {/if}
    <DropdownMenu.Separator class="menu-separator" />
    <SegmentList {view} onedit={(segment) => (editing = { segment })} />
  {/if}
</Menu>

{#if adding}
  <Lazy module={import('./FilterEditor.svelte')}>
    {#snippet children(Editor)}<Editor {view} onclose={() => (adding = false)} />{/snippet}
  </Lazy>
{:else if editing}
  <Lazy module={import('./SegmentEditor.svelte')}>
    {#snippet children(Editor)}
      <Editor {view} segment={editing?.segment} onclose={() => (editing = undefined)} />
    {/snippet}
  </Lazy>
{/if}
