<script lang="ts">
  import { Task } from '$lib/api/task.svelte';
  import Menu from '$lib/ui/Menu.svelte';
  import MenuToggle from '$lib/ui/MenuToggle.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import { TYPING_PAUSE } from '$lib/view/typing.svelte';
  import type { View } from '$lib/view/view';
  import Code from '@lucide/svelte/icons/code';
  import Columns from '@lucide/svelte/icons/columns-3';
  import Download from '@lucide/svelte/icons/download';
  import Search from '@lucide/svelte/icons/search';
  import { downloadCsv } from './download-csv';
  import { setColumns, variablesOf, type Table } from './table';

  let { view, table }: { view: View; table: Table } = $props();
  const exporting = new Task();

  const search = $derived(table.search);
  let typed = $derived(search);
  const keys = $derived(table.metrics.map(({ key }) => key));
  // The server searches what it stores, and for these that is not the name on show.
  const hasCodes = $derived(table.by.some(({ key }) => key.endsWith('Code')));

  $effect(() => {
    if (typed === search) return;
    // One search is one step of history, however many keystrokes refine it.
    const replaceState = search !== '' && typed !== '';
    const timer = setTimeout(
      () => table.change({ search: typed || null }, { replaceState }),
      TYPING_PAUSE,
    );
    return () => clearTimeout(timer);
  });

  function toggle(key: string) {
    setColumns(
      table,
      'metrics',
      keys.includes(key) ? keys.filter((each) => each !== key) : [...keys, key],
    );
  }

  const save = () => exporting.run(() => downloadCsv(variablesOf(view, table)));
</script>

<div>
  <label>
    <Search size={16} class="muted" />
    <input
      class="input"
      type="search"
      aria-label="Search"
      placeholder={hasCodes ? 'Search by code' : 'Search'}
      bind:value={typed}
    />
  </label>
  <Menu label="Metrics">
    {#snippet trigger()}<Columns size={16} class="muted" /> Metrics{/snippet}
    {#each table.offered as { key, label, description } (key)}
      <MenuToggle
        {label}
        title={description}
        closeOnSelect={false}
        disabled={keys.length === 1 && keys.includes(key)}
        isOn={keys.includes(key)}
        ontoggle={() => toggle(key)}
      />
    {/each}
  </Menu>
  <button
    class="button icon"
    class:reloading={exporting.isRunning}
    title="Export CSV"
    aria-label="Export CSV"
    aria-disabled={exporting.isRunning}
    onclick={save}
  >
    <Download size={16} />
  </button>
  {#if view.site.role === 'ADMIN'}
    <button
      class="button icon"
      title="Show SQL"
      aria-label="Show SQL"
      aria-expanded={table.showsSql}
      onclick={() =>
        table.change({ sql: table.showsSql ? null : 'on', after: table.trail.join() || null })}
    >
      <Code size={16} />
    </button>
  {/if}
</div>
{#if exporting.failure}<Notice tone="error">The export failed. {exporting.failure}</Notice>{/if}

<style>
  div {
    display: flex;
    gap: 0.375rem;
  }
  label {
    position: relative;
    display: flex;
    flex: 1 1 0;
    align-items: center;
    min-width: 0;
    max-width: 20rem;
    margin-right: auto;
  }
  label :global(svg) {
    position: absolute;
    left: var(--space-3);
  }
  input {
    height: var(--control);
    padding-left: 2.25rem;
    text-overflow: ellipsis;
  }
  @media (pointer: fine) {
    input {
      font-size: inherit;
    }
  }
</style>
