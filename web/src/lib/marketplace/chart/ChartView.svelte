<script lang="ts">
  import { page } from '$app/state';
  import { formatRange } from '$lib/format';
  import Download from '@lucide/svelte/icons/download';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import type { Report, ReportVariables } from '../api';
  import { formatsOf } from '../figures';
  import ReportCard from '../ReportCard.svelte';
  import { reportFileName } from '../file-name';
  import Chart from './Chart.svelte';
  import ChartDialog from './ChartDialog.svelte';
  import { readChart } from './choice';

  let { report, variables }: { report: Report; variables: ReportVariables } = $props();
  let chart = $state<Chart>();
  let isCustomising = $state(false);

  const title = $derived(`Amazon ${variables.input.marketplace}, ${formatRange(report.range)}`);
  const drawn = $derived({
    report,
    granularity: variables.input.granularity,
    formats: formatsOf(report.currency),
    choice: readChart(page.url.searchParams),
  });
  const save = (shown: Chart | undefined) => shown?.save(title, reportFileName(variables, 'png'));
</script>

<ReportCard {title}>
  {#snippet actions()}
    <button class="button" onclick={() => (isCustomising = true)}>
      <ListChecks size={16} class="muted" /> Customise
    </button>
    <button class="button" aria-label="Download image" onclick={() => save(chart)}>
      <Download size={16} class="muted" /> Image
    </button>
  {/snippet}
  <div><Chart {...drawn} bind:this={chart} /></div>
</ReportCard>

{#if isCustomising}
  <ChartDialog {...drawn} onsave={save} onclose={() => (isCustomising = false)} />
{/if}

<style>
  div {
    padding: 0 var(--space-4) var(--space-4);
  }
</style>
