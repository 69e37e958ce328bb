<script lang="ts">
  import { mutateAndReload } from '$lib/api/mutate';
  import { quickWinThresholdSet } from '$lib/api/quick-wins';
  import Field from '$lib/ui/Field.svelte';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import type { ViewedSite } from '$lib/view/view';
  import type { QuickWin } from './quick-win';
  import { comparisons, formatValue, unitNames } from './wording';

  let { site, win, onclose }: { site: ViewedSite; win: QuickWin; onclose: () => void } = $props();

  // A number field that is emptied binds null.
  let typed: string | null = $derived(String(win.threshold));
  const unit = $derived(win.unit === 'MONEY' ? site.currency : unitNames[win.unit]);

  async function submit() {
    const threshold = typed === null ? null : Number(typed);
    const variables = { site: site.domain, rule: win.rule, threshold };
    return (await mutateAndReload(quickWinThresholdSet, variables)).problems;
  }
</script>

<FormDialog title={win.title} action="Save threshold" {submit} {onclose}>
  <p class="muted">{win.explanation}</p>
  <Field
    name="threshold"
    label="Raise it when {comparisons[win.firesWhen]}{unit ? `, in ${unit}` : ''}"
    hint="Leave it empty for the default, {formatValue(win, win.defaultThreshold, site.currency)}."
    type="number"
    step="any"
    bind:value={() => typed ?? '', (value) => (typed = value)}
  />
</FormDialog>
