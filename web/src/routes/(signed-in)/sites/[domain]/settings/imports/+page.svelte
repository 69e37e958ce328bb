<script lang="ts">
  import { invalidate } from '$app/navigation';
  import { importUndo } from '$lib/api/imports';
  import { mutateAndReload } from '$lib/api/mutate';
  import ImportDialog from '$lib/imports/ImportDialog.svelte';
  import ImportItem from '$lib/imports/ImportItem.svelte';
  import Confirm from '$lib/ui/Confirm.svelte';
  import Section from '$lib/ui/Section.svelte';

  let { data } = $props();
  const site = $derived(data.site.domain);

  const POLL = 1000;
  let importing = $state(false);
  let undoing = $state<{ id: string; name: string }>();

  $effect(() => {
    if (!data.imports.some((entry) => ['RUNNING', 'UNDOING'].includes(entry.state))) return;
    const timer = setTimeout(() => void invalidate('footfall:imports'), POLL);
    return () => clearTimeout(timer);
  });
</script>

<Section
  title="Imports"
  lead="Bring your history from Burst Statistics, Umami or Plausible. Files that overlap never count twice, and every import can be undone."
>
  {#snippet action()}
    <button class="button primary" onclick={() => (importing = true)}>New import</button>
  {/snippet}
  {#if data.imports.length > 0}
    <ul aria-label="Imports">
      {#each data.imports as entry (entry.id)}
        <ImportItem {entry} onundo={() => (undoing = entry)} />
      {/each}
    </ul>
  {:else}
    <p class="vacancy">Nothing has been imported.</p>
  {/if}
</Section>

{#if importing}<ImportDialog {site} onclose={() => (importing = false)} />{/if}

{#if undoing}
  {@const { id, name } = undoing}
  <Confirm
    title="Undo {name}?"
    action="Undo import"
    submit={async () => (await mutateAndReload(importUndo, { site, id })).problems}
    onclose={() => (undoing = undefined)}
  >
    What it brought is removed, unless another import holds it too. What Footfall measured stays.
  </Confirm>
{/if}

<style>
  ul {
    list-style: none;
  }
</style>
