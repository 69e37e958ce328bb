<script lang="ts">
  import { journeysQuery } from '$lib/api/behaviour';
  import { Query } from '$lib/api/query.svelte';
  import { literal } from '$lib/filters/match';
  import { counted, formatCount, formatPercent } from '$lib/format';
  import { setParams } from '$lib/navigation';
  import Panel from '$lib/reports/Panel.svelte';
  import { draft } from '$lib/settings/draft.svelte';
  import ListTable from '$lib/ui/ListTable.svelte';
  import LinkProblems from '$lib/view/LinkProblems.svelte';
  import Picker from '$lib/view/Picker.svelte';
  import type { View } from '$lib/view/view';
  import { chosenIn } from '../params';
  import StepField from '../StepField.svelte';
  import { readStep, stepParam, type Step } from '../steps';
  import FlowDiagram from './FlowDiagram.svelte';

  let { view }: { view: View } = $props();

  const LISTED = 10;
  const directions = [
    { value: 'after', label: 'After', direction: 'AFTER' },
    { value: 'before', label: 'Before', direction: 'BEFORE' },
  ] as const;
  const depths = ['1', '2', '3', '4', '5', '6'].map((value) => ({
    value,
    label: counted(Number(value), 'page'),
  }));

  const { anchor, way, depth, problems } = $derived.by(() => {
    const problems: string[] = [];
    const named = readStep(view.params.get('journey.anchor') ?? 'page:/');
    if (!named) problems.push('The page or event in this link is not valid. It is left out.');
    return {
      anchor: named ?? ({ kind: 'PAGE', value: '/' } satisfies Step),
      way: chosenIn(view.params, 'journey.way', directions, problems),
      depth: chosenIn(view.params, 'journey.depth', [{ value: '3' }, ...depths], problems).value,
      problems,
    };
  });
  const typed = $derived(draft<Step>(anchor));

  const query = new Query(journeysQuery, () => ({
    ...view.scope,
    anchor,
    direction: way.direction,
    depth: Number(depth),
  }));
  const journeys = $derived(query.data?.site?.stats.journeys);
  const isBackward = $derived(query.answered?.direction === 'BEFORE');
  const anchorName = $derived(query.answered?.anchor.value ?? '');
  const listed = $derived(
    (journeys?.paths ?? []).slice(0, LISTED).map((path) => {
      const stops = [anchorName, ...path.pages];
      return { ...path, id: JSON.stringify(stops), stops: isBackward ? stops.reverse() : stops };
    }),
  );

  const show = (step: Step) => setParams({ 'journey.anchor': stepParam(step) });

  function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    show(typed);
  }
</script>

<LinkProblems {problems} />

<div class="controls">
  <Picker
    name="Direction"
    choices={directions}
    chosen={way.value}
    onchoose={(value) => setParams({ 'journey.way': value })}
  />
  <form {onsubmit}>
    <StepField
      {view}
      label="Anchor"
      kinds={['PAGE', 'EVENT']}
      bind:step={() => typed, (step) => Object.assign(typed, step)}
    />
    <button class="button">Show</button>
  </form>
  <Picker
    name="Depth"
    choices={depths}
    chosen={depth}
    onchoose={(value) => setParams({ 'journey.depth': value })}
  />
</div>

<Panel
  title={isBackward ? 'How sessions got here' : 'Where sessions went'}
  note="Click a page to start from it"
  {query}
  isEmpty={!journeys?.sessions}
  empty="No session had this page or event in this period"
>
  {#if journeys}
    <FlowDiagram
      {journeys}
      {isBackward}
      anchor={anchorName}
      depth={query.answered?.depth ?? 1}
      onchoose={(page) => show({ kind: 'PAGE', value: literal(page) })}
    />
  {/if}
</Panel>

{#if journeys && listed.length > 0}
  <Panel title="Commonest paths" {query} isEmpty={false}>
    <ListTable
      label="Commonest paths"
      columns={['Path', { label: 'Sessions', kind: 'number' }, { label: 'Share', kind: 'number' }]}
      items={listed}
    >
      {#snippet row({ stops, sessions })}
        <td>
          {#each stops as stop, index (index)}
            {#if index > 0}<span class="muted arrow">→</span>{/if}<bdi>{stop}</bdi>
          {/each}
        </td>
        <td class="number">{formatCount(sessions)}</td>
        <td class="number muted">{formatPercent((100 * sessions) / journeys.sessions)}</td>
      {/snippet}
    </ListTable>
  </Panel>
{/if}

<style>
  .controls,
  form {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  .controls {
    flex-wrap: wrap;
  }
  form {
    flex: 0 1 34rem;
    min-width: 0;
  }
  form button {
    flex: none;
  }
  form :global(.input) {
    height: var(--control);
  }
  .arrow {
    margin-inline: 0.375rem;
  }
  @media (width < 48rem) {
    form {
      order: 1;
    }
  }
</style>
