<script lang="ts">
  import { mutateAndReload } from '$lib/api/mutate';
  import { queryShapesReset } from '$lib/api/settings';
  import { formatCount, locale } from '$lib/format';
  import Confirm from '$lib/ui/Confirm.svelte';
  import CopyBlock from '$lib/ui/CopyBlock.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import ListTable from '$lib/ui/ListTable.svelte';
  import Section from '$lib/ui/Section.svelte';
  import { describeShape } from './describe-shape';

  let { data } = $props();
  let shown = $state<{ shape: string; sql: string }>();
  let resetting = $state(false);

  const shapes = $derived(
    data.shapes.map((entry) => ({ ...entry, shape: describeShape(entry.shape, data.catalogue) })),
  );
  const figures = ['Runs', 'Average', 'Fastest', 'Slowest'].map((label) => ({
    label,
    kind: 'number' as const,
  }));
  const formatTime = new Intl.NumberFormat(locale, {
    style: 'unit',
    unit: 'millisecond',
    maximumFractionDigits: 0,
  }).format;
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
    items={shapes}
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
    <p class="muted">{shape}</p>
    <CopyBlock text={sql} />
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
