<script lang="ts">
  import ListTable from '$lib/ui/ListTable.svelte';
  import type { Snippet } from 'svelte';
  import type { QuickWin } from './quick-win';
  import { formatValue, sampleOf, statusOf, thresholdOf } from './wording';

  let {
    rules,
    currency,
    menu,
  }: { rules: QuickWin[]; currency: string; menu?: Snippet<[QuickWin]> } = $props();

  const columns = [
    'Looks for',
    'Status',
    { label: 'Measured', kind: 'number' },
    { label: 'Threshold', kind: 'number' },
    'Sample',
  ] as const;
</script>

<ListTable
  label="Rules"
  columns={menu ? [...columns, { label: 'Actions', kind: 'actions' }] : columns}
  items={rules.map((win) => ({ id: win.rule, win }))}
>
  {#snippet row({ win })}
    {@const isRaised = win.state === 'ACTIVE' && win.outcome === 'FIRED'}
    <td title={win.explanation}>{win.title}</td>
    <td class="status"><span class={isRaised ? 'badge' : 'muted'}>{statusOf(win)}</span></td>
    <td class="number">{formatValue(win, win.value, currency)}</td>
    <td class="number">{thresholdOf(win, currency)}</td>
    <td class="muted">{sampleOf(win)}</td>
    {#if menu}<td class="actions"><div>{@render menu(win)}</div></td>{/if}
  {/snippet}
</ListTable>

<style>
  .status {
    white-space: nowrap;
  }
  div {
    margin-block: calc(-1 * var(--space-2));
    text-align: left;
  }
</style>
