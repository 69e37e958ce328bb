<script lang="ts">
  import { invalidateAll } from '$app/navigation';
  import { funnelDelete } from '$lib/api/behaviour';
  import { mutate } from '$lib/api/mutate';
  import Confirm from '$lib/ui/Confirm.svelte';
  import Lazy from '$lib/view/Lazy.svelte';
  import LinkProblems from '$lib/view/LinkProblems.svelte';
  import Picker from '$lib/view/Picker.svelte';
  import type { View } from '$lib/view/view';
  import Plus from '@lucide/svelte/icons/plus';
  import { readFunnel, showSaved, type Funnel, type SavedFunnel } from './funnel';
  import FunnelBars from './FunnelBars.svelte';
  import FunnelSplit from './FunnelSplit.svelte';

  let { view, saved }: { view: View; saved: SavedFunnel[] } = $props();

  const { funnel, problems } = $derived(readFunnel(view.params, saved));
  let editing = $state.raw<{ funnel?: Funnel }>();
  let deleting = $state.raw<{ id: string; name?: string }>();

  async function remove(id: string) {
    const { problems } = await mutate(funnelDelete, { site: view.site.domain, id });
    if (problems.length > 0) return problems;
    await invalidateAll();
    showSaved(null);
    return [];
  }
</script>

<LinkProblems {problems} />

{#snippet create(look = '')}
  <button class="button {look}" onclick={() => (editing = {})}>
    <Plus size={16} /> New funnel
  </button>
{/snippet}

{#if funnel}
  {@const { id, name } = funnel}
  <div class="controls">
    {#if saved.length > 0}
      <Picker
        name="Funnel"
        text={name ?? 'Not saved'}
        choices={saved.map((it) => ({ value: it.id, label: it.name }))}
        chosen={id}
        onchoose={showSaved}
      />
    {/if}
    <button class="button" onclick={() => (editing = { funnel })}>Edit steps</button>
    {#if id && view.site.role === 'ADMIN'}
      <button class="button quiet" onclick={() => (deleting = { id, name })}>Delete…</button>
    {/if}
    <span>{@render create()}</span>
  </div>
  <FunnelBars {view} {funnel} />
  <FunnelSplit {view} {funnel} />
{:else}
  <section class="card empty">
    <h2>See where visitors give up</h2>
    <p class="muted">
      A funnel is two to eight pages, events, goals or a purchase, in the order that you hope for.
    </p>
    {@render create('primary')}
  </section>
{/if}

{#if editing}
  <Lazy module={import('./FunnelEditor.svelte')}>
    {#snippet children(Editor)}
      <Editor {view} funnel={editing?.funnel} onclose={() => (editing = undefined)} />
    {/snippet}
  </Lazy>
{:else if deleting}
  {@const { id, name } = deleting}
  <Confirm
    title="Delete this funnel?"
    action="Delete"
    submit={() => remove(id)}
    onclose={() => (deleting = undefined)}
  >
    “<bdi>{name}</bdi>” goes for everyone on this site. No visits are deleted.
  </Confirm>
{/if}

<style>
  .controls {
    display: flex;
    flex-wrap: wrap;
    gap: 0.375rem;
  }
  span {
    margin-left: auto;
  }
  .empty {
    display: grid;
    justify-items: center;
    gap: var(--space-3);
    padding: var(--space-6) var(--gutter);
    text-align: center;
  }
</style>
