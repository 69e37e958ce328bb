<!-- @component A plain list. `row` renders the cells: class `number` aligns one, `actions` holds buttons. -->
<script lang="ts" generics="Item extends { id: string }">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    columns: readonly (string | { label: string; kind: 'number' | 'actions' })[];
    items: readonly Item[];
    empty?: string;
    row: Snippet<[Item]>;
  }

  let { label, columns, items, empty = 'Nothing yet.', row }: Props = $props();
  const headings = $derived(
    columns.map((column) => (typeof column === 'string' ? { label: column, kind: '' } : column)),
  );
</script>

{#if items.length === 0}
  <p class="vacancy">{empty}</p>
{:else}
  <div>
    <table aria-label={label}>
      <thead>
        <tr>
          {#each headings as { label, kind } (label)}
            <th scope="col" class={kind}>
              <span class:visually-hidden={kind === 'actions'}>{label}</span>
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each items as item (item.id)}<tr>{@render row(item)}</tr>{/each}
      </tbody>
    </table>
  </div>
{/if}

<style>
  div {
    position: relative;
    overflow-x: auto;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th {
    padding-bottom: var(--space-2);
    color: var(--muted);
    font-size: var(--text-xs);
    font-weight: 560;
    text-align: left;
  }
  table :global(td) {
    padding-block: 0.625rem;
    border-top: 1px solid var(--line);
  }
  table :global(td:first-child) {
    min-width: 8rem;
    overflow-wrap: anywhere;
  }
  table :global(:is(th, td):not(:first-child)) {
    padding-left: var(--space-3);
  }
  table :global(:is(.number, .actions)) {
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }
  @media (width < 34rem) {
    table :global(td.actions) {
      white-space: normal;
    }
  }
</style>
