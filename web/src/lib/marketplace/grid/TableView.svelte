<script lang="ts">
  import { askSite } from '$lib/api/ask';
  import { Task } from '$lib/api/task.svelte';
  import { counted } from '$lib/format';
  import { setParams } from '$lib/navigation';
  import Notice from '$lib/ui/Notice.svelte';
  import Collapse from '@lucide/svelte/icons/chevrons-down-up';
  import Download from '@lucide/svelte/icons/download';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import Pin from '@lucide/svelte/icons/pin';
  import { untrack } from 'svelte';
  import { workbookQuery, type Layout, type Report, type ReportVariables } from '../api';
  import { formatsOf } from '../figures';
  import { shownCategories } from '../layout';
  import ReportCard from '../ReportCard.svelte';
  import { saveFile } from '$lib/save-file';
  import { reportFileName } from '../file-name';
  import type { Breakdowns } from './breakdowns.svelte';
  import { columnsOf } from './columns';
  import Grid from './Grid.svelte';
  import LayoutDialog from './LayoutDialog.svelte';
  import { linesOf } from './lines';

  interface Props {
    report: Report;
    /** Those that the report answers. */
    variables: ReportVariables;
    layout: Layout;
    breakdowns: Breakdowns;
    isPinned: boolean;
  }

  let { report, variables, layout, breakdowns, isPinned }: Props = $props();
  let isArranging = $state(false);
  const exporting = new Task();
  let copied = $state(0);

  const categories = $derived(shownCategories(report.rows, layout));
  const lines = $derived(linesOf(report, categories, breakdowns));
  const columns = $derived(columnsOf(report, variables.input.granularity));
  const formats = $derived(formatsOf(report.currency));
  const hasEstimates = $derived(report.rows.some(({ estimated }) => estimated.includes(true)));

  // Before drawing, so that one report's products never stand under another's headings.
  $effect.pre(() => {
    const source = { variables, bucketCount: report.buckets.length };
    untrack(() => breakdowns.follow(source));
  });

  $effect(() => {
    if (!copied) return;
    const timer = setTimeout(() => (copied = 0), 2500);
    return () => clearTimeout(timer);
  });

  async function exportWorkbook() {
    const rows = categories
      .flatMap((category) => category.rows)
      .map(({ key }) => ({
        key,
        expanded: breakdowns.isOpen({ key }),
        parents: breakdowns.openParents(key),
      }));
    const name = reportFileName(variables, 'xlsx');
    const site = await askSite(workbookQuery, { ...variables, rows });
    const bytes = Uint8Array.from(atob(site.marketplaceReport.workbook), (it) => it.charCodeAt(0));
    saveFile(name, new Blob([bytes]));
  }
</script>

{#if exporting.failure}<Notice tone="error">The export failed. {exporting.failure}</Notice>{/if}

<ReportCard title="Profit report">
  {#snippet actions()}
    <button
      class="button icon"
      title="Pin the metric column"
      aria-label="Pin the metric column"
      aria-pressed={isPinned}
      onclick={() => setParams({ pin: isPinned ? 'off' : null })}
    >
      <Pin size={16} fill={isPinned ? 'currentColor' : 'none'} />
    </button>
    <button
      class="button icon"
      title="Collapse all"
      aria-label="Collapse all"
      disabled={!breakdowns.anyOpen}
      onclick={() => breakdowns.collapseAll()}
    >
      <Collapse size={16} />
    </button>
    <button class="button" onclick={() => (isArranging = true)}>
      <ListChecks size={16} class="muted" /> Metrics
    </button>
    <button
      class="button"
      class:reloading={exporting.isRunning}
      aria-label="Export to Excel"
      aria-disabled={exporting.isRunning}
      onclick={() => exporting.run(exportWorkbook)}
    >
      <Download size={16} class="muted" /> Excel
    </button>
  {/snippet}
  <Grid
    {lines}
    {columns}
    {formats}
    {isPinned}
    ontoggle={(branch) => breakdowns.toggle(branch)}
    oncopied={(cells) => (copied = cells)}
  />
  <footer class="muted">
    <p>Costs are negative.{hasEstimates ? ' ≈ marks what rests on estimated inventory.' : ''}</p>
    <p role="status">{copied ? `Copied ${counted(copied, 'cell')}` : ''}</p>
  </footer>
</ReportCard>

{#if isArranging}
  <LayoutDialog
    site={variables.domain}
    rows={report.rows}
    {layout}
    onclose={() => (isArranging = false)}
  />
{/if}

<style>
  footer {
    display: flex;
    justify-content: space-between;
    gap: var(--space-4);
    padding: var(--space-2) var(--space-4);
    font-size: var(--text-xs);
  }
</style>
