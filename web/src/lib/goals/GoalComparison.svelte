<!-- @component A goal's conversions beside all traffic, converting or not. -->
<script lang="ts">
  import { goalComparisonQuery } from '$lib/api/goals';
  import { Query } from '$lib/api/query.svelte';
  import CompareTable from '$lib/reports/CompareTable.svelte';
  import Panel from '$lib/reports/Panel.svelte';
  import { allowed } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';
  import { goalVariables, type Goal } from './goal';

  let { view, goal, liveCount }: { view: View; goal: Goal; liveCount: number | undefined } =
    $props();

  const keys = [
    'conversions',
    'conversionRate',
    'visitors',
    'firstTimeVisitors',
    'sessions',
    'pageviews',
  ] as const;
  const query = new Query(goalComparisonQuery, () => goalVariables(view, goal));
  query.refreshOn(() => liveCount);
  const stats = $derived(query.data?.site?.goal?.stats);
  const rows = $derived(
    keys.flatMap((key) =>
      allowed(view.catalogue.metrics, [key]).map((metric) => ({ metric, change: stats?.[key] })),
    ),
  );
</script>

<Panel title="Compare" note="With all traffic, converting or not" {query} isEmpty={!stats}>
  <CompareTable {rows} />
</Panel>
