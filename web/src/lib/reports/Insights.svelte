<script lang="ts">
  import { setParams } from '$lib/navigation';
  import { intervalsFor } from '$lib/range/intervals';
  import { allowed, asChoices, type MetricEntry } from '$lib/view/catalogue';
  import Picker from '$lib/view/Picker.svelte';
  import type { View } from '$lib/view/view';
  import Trend from './Trend.svelte';

  let { view, metric }: { view: View; metric: MetricEntry } = $props();
  const isChosen = $derived(view.params.get('interval') === view.interval.toLowerCase());
</script>

<section class="card" aria-label="Insights">
  <Trend {view} {metric}>
    {#snippet controls()}
      <Picker
        name="Charted metric"
        choices={asChoices(allowed(view.catalogue.metrics))}
        chosen={metric.key}
        onchoose={(key) => setParams({ metric: key })}
      />
      <Picker
        name="Interval"
        choices={[{ value: 'auto', label: 'Automatic' }, ...intervalsFor(view.scope.range)]}
        chosen={isChosen ? view.interval : 'auto'}
        onchoose={(value) => setParams({ interval: value === 'auto' ? null : value.toLowerCase() })}
      />
    {/snippet}
  </Trend>
</section>

<style>
  section {
    display: grid;
  }
</style>
