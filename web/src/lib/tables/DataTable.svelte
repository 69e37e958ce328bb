<!-- @component A breakdown that the server sorts, searches and pages. Its state is in the URL. -->
<script lang="ts">
  import LinkProblems from '$lib/view/LinkProblems.svelte';
  import type { View } from '$lib/view/view';
  import type { Snippet } from 'svelte';
  import { readTable, type TableSetup } from './table';
  import TableControls from './TableControls.svelte';
  import TablePage from './TablePage.svelte';
  import TableTabs from './TableTabs.svelte';

  let { view, aside, ...setup }: TableSetup & { view: View; aside?: Snippet } = $props();
  const table = $derived(readTable(view, setup));
</script>

{#if table.by.length > 0}
  <section class="card stack" aria-label={setup.title}>
    <TableTabs {view} {table} title={setup.title} />
    <LinkProblems problems={table.problems} />
    <div class="body">
      {#if aside}<div class="aside">{@render aside()}</div>{/if}
      <div class="rows stack">
        <TableControls {view} {table} />
        <TablePage {view} {table} title={setup.title} noRows={setup.empty} />
      </div>
    </div>
  </section>
{:else}
  <LinkProblems problems={table.problems} />
{/if}

<style>
  section {
    gap: var(--space-3);
    padding: var(--space-3) var(--gutter);
  }
  .body {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-4) var(--space-5);
  }
  .aside {
    position: relative;
    flex: 1 1 30rem;
    align-content: center;
  }
  .rows {
    flex: 1 1 26rem;
    align-content: start;
    gap: var(--space-2);
    min-width: 0;
  }
</style>
