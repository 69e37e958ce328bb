<script lang="ts">
  import { formatRange } from '$lib/format';
  import type { DateRange } from '$lib/generated/graphql';
  import { setParams } from '$lib/navigation';
  import Picker from '$lib/view/Picker.svelte';
  import type { CalendarDate } from '@internationalized/date';
  import { baselines, type Comparison } from './comparison';
  import { shiftRange } from './range';
  import RangeDialog from './RangeDialog.svelte';

  let {
    comparison,
    range,
    today,
  }: { comparison: Comparison; range: DateRange; today: CalendarDate } = $props();
  let customising = $state(false);

  const named = $derived(baselines.find(({ baseline }) => baseline === comparison.baseline));
  const otherRange = $derived(comparison.otherRange ?? shiftRange(range, -1));

  function choose(value: string) {
    if (value === 'custom') customising = true;
    else setParams({ compare: value === 'period' ? null : value });
  }
</script>

<Picker
  name="Compare"
  text="vs. {named?.label.toLowerCase() ?? formatRange(otherRange)}"
  choices={[...baselines, { value: 'custom', label: 'Custom range…' }]}
  chosen={named?.value ?? 'custom'}
  onchoose={choose}
/>

{#if customising}
  <RangeDialog
    title="Compare with"
    range={otherRange}
    {today}
    onapply={({ from, to }) => setParams({ compare: `${from}..${to}` })}
    onclose={() => (customising = false)}
  />
{/if}
