<!-- @component Edits one step: its kind, and then a path or a name with suggestions, or a goal. -->
<script lang="ts">
  import type { StepKind } from '$lib/generated/graphql';
  import { allowed } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';
  import { goalChoices, kindLabels, type Step } from './steps';
  import StepSuggestions from './StepSuggestions.svelte';

  interface Props {
    view: View;
    label: string;
    kinds: StepKind[];
    step: Step;
  }

  let { view, label, kinds, step = $bindable() }: Props = $props();
  const id = $props.id();
  let isVisited = $state(false);

  const goals = $derived(goalChoices(view.catalogue));
  const offered = $derived(kinds.filter((kind) => kind !== 'GOAL' || goals.length > 0));
  const isPage = $derived(step.kind === 'PAGE');
  const [dimension] = $derived(allowed(view.catalogue.dimensions, [isPage ? 'pageUrl' : 'event']));

  function setKind(kind: StepKind) {
    step = { kind, value: kind === 'GOAL' ? goals[0]?.value : null };
  }
</script>

<div>
  <select class="input" aria-label="{label}: kind" bind:value={() => step.kind, setKind}>
    {#each offered as kind (kind)}<option value={kind}>{kindLabels[kind]}</option>{/each}
  </select>
  {#if step.kind === 'GOAL'}
    <select class="input" aria-label="{label}: goal" required bind:value={step.value}>
      {#each goals as goal (goal.value)}<option value={goal.value}>{goal.label}</option>{/each}
    </select>
  {:else if step.kind !== 'PURCHASE'}
    <input
      class="input"
      aria-label="{label}: {isPage ? 'path' : 'name'}"
      placeholder={isPage ? '/pricing or /blog/*' : 'Sign-up'}
      list={id}
      autocomplete="off"
      autocapitalize="none"
      spellcheck="false"
      required
      onfocus={() => (isVisited = true)}
      bind:value={step.value}
    />
    {#if isVisited && dimension}
      <StepSuggestions {id} {view} {dimension} search={step.value ?? ''} />
    {/if}
  {/if}
</div>

<style>
  div {
    display: grid;
    flex: 1 1 18rem;
    grid-template-columns: 7rem minmax(0, 1fr);
    gap: var(--space-2);
  }
  select {
    padding-inline: var(--space-2) 0;
    text-overflow: ellipsis;
  }
</style>
