<script lang="ts">
  import { mutateAndReload } from '$lib/api/mutate';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { tick, untrack } from 'svelte';
  import { layoutReset, layoutSave, type Layout, type Row } from '../api';
  import { categoriesOf } from '../layout';

  interface Props {
    site: string;
    rows: Row[];
    layout: Layout;
    onclose: () => void;
  }

  let { site, rows, layout, onclose }: Props = $props();
  let categories = $state(untrack(() => categoriesOf(rows, layout.order)));
  let hidden = $state(untrack(() => layout.hidden));
  let isReset = false;

  async function move(list: unknown[], at: number, by: number, button: HTMLElement) {
    if (!(at + by in list)) return;
    isReset = false;
    list.splice(at + by, 0, ...list.splice(at, 1));
    // An element that is moved loses the focus.
    await tick();
    button.focus();
  }

  function toggle(key: string) {
    isReset = false;
    hidden = hidden.includes(key) ? hidden.filter((each) => each !== key) : [...hidden, key];
  }

  function reset() {
    [categories, hidden, isReset] = [categoriesOf(rows), [], true];
  }

  async function submit() {
    if (isReset) return (await mutateAndReload(layoutReset, { site })).problems;
    const keys = categories.flatMap((category) => category.rows.map(({ key }) => key));
    // Fees that this period lacks keep their order for when they are back.
    const order = [...keys, ...layout.order.filter((key) => !keys.includes(key))];
    return (await mutateAndReload(layoutSave, { site, layout: { order, hidden } })).problems;
  }
</script>

{#snippet arrows(label: string, list: unknown[], at: number)}
  {#each [-1, 1] as by (by)}
    <button
      class="button icon quiet"
      type="button"
      aria-label="Move {label} {by < 0 ? 'up' : 'down'}"
      aria-disabled={at + by < 0 || at + by === list.length}
      onclick={(event) => move(list, at, by, event.currentTarget)}
    >
      {#if by < 0}<ArrowUp size={14} />{:else}<ArrowDown size={14} />{/if}
    </button>
  {/each}
{/snippet}

<FormDialog title="Metrics" action="Save" {submit} {onclose}>
  <p class="muted">Choose the rows and their order. Only you see the change.</p>
  <div class="list">
    {#each categories as category, at (category.label)}
      <div class="entry category">
        <span>{category.label}</span>
        {@render arrows(category.label, categories, at)}
      </div>
      {#each category.rows as { key, label }, place (key)}
        <div class="entry">
          <label>
            <input type="checkbox" checked={!hidden.includes(key)} onchange={() => toggle(key)} />
            {label}
          </label>
          {@render arrows(label, category.rows, place)}
        </div>
      {/each}
    {/each}
  </div>
  <button class="button quiet" type="button" onclick={reset}>Reset to the default</button>
</FormDialog>

<style>
  .list {
    --control: 2rem;
    max-height: 50dvh;
    overflow-y: auto;
  }
  .entry,
  label {
    display: flex;
    align-items: center;
  }
  .entry > :first-child {
    flex: 1;
    gap: var(--space-1);
    padding-left: var(--space-2);
  }
  .category {
    border-radius: var(--radius);
    background: var(--page);
    font-size: var(--text-xs);
    font-weight: 650;
  }
  [aria-disabled='true'] {
    opacity: 0.35;
    cursor: default;
  }
</style>
