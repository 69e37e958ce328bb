<script lang="ts">
  import { allowed, asChoices } from '$lib/view/catalogue';
  import Picker from '$lib/view/Picker.svelte';
  import type { View } from '$lib/view/view';
  import { setColumns, type Table } from './table';

  let { view, table, title }: { view: View; table: Table; title: string } = $props();

  const NONE = '-';
  const [first, second] = $derived(table.by);
  const dimensions = $derived(allowed(view.catalogue.dimensions));
  const isTab = (key?: string) => table.tabs.some((tab) => tab.key === key);
  const others = $derived(dimensions.filter(({ key }) => !isTab(key)));
  const seconds = $derived(dimensions.filter(({ key }) => key !== first?.key));

  function show(...keys: (string | undefined)[]) {
    setColumns(table, 'by', [...new Set(keys.flatMap((key) => (key && key !== NONE ? key : [])))]);
  }
</script>

<header>
  <h2>{title}</h2>
  <div class="tabs" role="group" aria-label="Rows">
    {#each isTab(first?.key) || !first ? table.tabs : [...table.tabs, first] as { key, label } (key)}
      <button aria-pressed={key === first?.key} onclick={() => show(key, second?.key)}>
        {label}
      </button>
    {/each}
  </div>
  <div class="menus">
    <Picker
      name="Rows"
      text="Other"
      look="quiet"
      choices={asChoices(others)}
      chosen={first?.key}
      onchoose={(key) => show(key, second?.key)}
    />
    <Picker
      name="Second dimension"
      text={second ? `Split by ${second.label}` : 'Split by'}
      look="quiet"
      choices={[{ value: NONE, label: 'Nothing' }, ...asChoices(seconds)]}
      chosen={second?.key ?? NONE}
      onchoose={(key) => show(first?.key, key)}
    />
  </div>
</header>

<style>
  header,
  .tabs,
  .menus {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
  }
  header {
    column-gap: var(--space-4);
  }
  h2 {
    line-height: 2.75rem;
  }
  .tabs {
    flex: 1 1 auto;
    gap: 2px;
  }
  .menus {
    margin-inline: calc(-1 * var(--space-3));
  }
  button {
    height: 1.875rem;
    padding-inline: 0.625rem;
    border-radius: var(--radius);
    color: var(--muted);
    font-weight: 540;
  }
  button:hover {
    background: var(--wash);
  }
  button[aria-pressed='true'] {
    background: var(--accent-wash);
    color: var(--accent-strong);
  }
</style>
