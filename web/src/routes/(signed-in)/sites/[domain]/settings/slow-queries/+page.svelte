<script lang="ts">
  import { mutateAndReload } from '$lib/api/mutate';
  import { queryShapesReset } from '$lib/api/settings';
  import { formatCount } from '$lib/format';
  import Confirm from '$lib/ui/Confirm.svelte';
  import CopyBlock from '$lib/ui/CopyBlock.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import ListTable from '$lib/ui/ListTable.svelte';
  import Section from '$lib/ui/Section.svelte';

  let { data } = $props();
  let shown = $state<{ shape: string; sql: string }>();
  let resetting = $state(false);

  const figures = ['Runs', 'Average', 'Fastest', 'Slowest'].map((label) => ({
    label,
    kind: 'number' as const,
  }));
  const formatTime = (milliseconds: number) => `${formatCount(Math.round(milliseconds))} ms`;
  const reset = async () =>
    (await mutateAndReload(queryShapesReset, { site: data.site.domain })).problems;
</script>

<Section
  title="Slow queries"
  lead="How long each shape of report takes. Choose one to see its SQL."
>
  {#snippet action()}
    <button class="button" disabled={data.shapes.length === 0} onclick={() => (resetting = true)}>
      Reset
    </button>
  {/snippet}
  <ListTable
    label="Query shapes"
    columns={['Shape', ...figures]}
    items={data.shapes}
    empty="No report has run yet."
  >
    {#snippet row(shape)}
      <td><button class="shape" onclick={() => (shown = shape)}>{shape.shape}</button></td>
      <td class="number">{formatCount(shape.count)}</td>
      <td class="number">{formatTime(shape.avgTime)}</td>
      <td class="number">{formatTime(shape.minTime)}</td>
      <td class="number">{formatTime(shape.maxTime)}</td>
    {/snippet}
  </ListTable>
</Section>

{#if shown}
  {@const { shape, sql } = shown}
  <Dialog title="SQL of the slowest run" wide onclose={() => (shown = undefined)}>
    {#snippet children(close)}
      <p class="muted">{shape}</p>
      <CopyBlock text={sql} />
      <button class="button" onclick={close}>Close</button>
    {/snippet}
  </Dialog>
{/if}

{#if resetting}
  <Confirm
    title="Reset the statistics?"
    action="Reset statistics"
    submit={reset}
    onclose={() => (resetting = false)}
  >
    These timings are forgotten. Visits and reports stay as they are.
  </Confirm>
{/if}

<style>
  .shape {
    min-width: 12rem;
    color: var(--accent);
    text-align: left;
  }
  .shape:hover {
    text-decoration: underline;
  }
</style>
