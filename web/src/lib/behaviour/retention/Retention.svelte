<script lang="ts">
  import { cohortsQuery } from '$lib/api/behaviour';
  import { Query } from '$lib/api/query.svelte';
  import { setParams } from '$lib/navigation';
  import Panel from '$lib/reports/Panel.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import LinkProblems from '$lib/view/LinkProblems.svelte';
  import Picker from '$lib/view/Picker.svelte';
  import type { View } from '$lib/view/view';
  import { chosenIn } from '../params';
  import { heatRows, measures } from './cells';
  import HeatMap from './HeatMap.svelte';

  let { view }: { view: View } = $props();

  const bases = [
    { value: 'visit', label: 'By first visit', by: 'FIRST_VISIT' },
    { value: 'order', label: 'By first order', by: 'FIRST_ORDER' },
  ] as const;
  const intervals = [
    { value: 'auto', label: 'Automatic interval', interval: undefined },
    { value: 'day', label: 'Daily', interval: 'DAY' },
    { value: 'week', label: 'Weekly', interval: 'WEEK' },
    { value: 'month', label: 'Monthly', interval: 'MONTH' },
  ] as const;
  const units = { HOUR: 'Hour', DAY: 'Day', WEEK: 'Week', MONTH: 'Month' };

  const { basis, step, measure, problems } = $derived.by(() => {
    const problems: string[] = [];
    return {
      basis: chosenIn(view.params, 'cohorts.by', bases, problems),
      step: chosenIn(view.params, 'cohorts.interval', intervals, problems),
      measure: chosenIn(view.params, 'cohorts.show', measures, problems),
      problems,
    };
  });
  const query = new Query(cohortsQuery, () => ({
    ...view.scope,
    by: basis.by,
    interval: step.interval,
    withSales: measure.needsSales,
  }));
  const report = $derived(query.data?.site?.stats.retention);
  // An earlier answer may lack the sales that are being fetched.
  const shown = $derived(measure.needsSales && !query.answered?.withSales ? measures[0] : measure);
  const isByOrder = $derived(query.answered?.by === 'FIRST_ORDER');
</script>

<LinkProblems {problems} />

<div>
  <Picker
    name="Cohorts"
    choices={bases}
    chosen={basis.value}
    onchoose={(value) => setParams({ 'cohorts.by': value })}
  />
  <Picker
    name="Interval"
    choices={intervals}
    chosen={step.value}
    onchoose={(value) => setParams({ 'cohorts.interval': value })}
  />
  <Picker
    name="Show"
    choices={measures}
    chosen={measure.value}
    onchoose={(value) => setParams({ 'cohorts.show': value })}
  />
</div>

{#if report?.isCookieless}
  <Notice tone="caution">
    This site is in cookieless mode, which forgets its visitors every day. Whoever comes back looks
    new, so these figures say nothing about retention.
  </Notice>
{/if}

<Panel
  title={shown.label}
  note="Dashed: only part of the period"
  {query}
  isEmpty={!report?.cohorts.some(({ size }) => size > 0)}
  empty={isByOrder ? 'No first orders in this period' : 'No new visitors in this period'}
>
  {#if report}
    <HeatMap
      rows={heatRows(report, shown, view.site)}
      unit={units[report.interval]}
      members={isByOrder ? 'Customers' : 'Visitors'}
    />
  {/if}
</Panel>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.375rem;
  }
</style>
