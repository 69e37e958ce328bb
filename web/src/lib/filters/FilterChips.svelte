<script lang="ts">
  import type { View } from '$lib/view/view';
  import X from '@lucide/svelte/icons/x';
  import { setConditions } from './actions';
  import { isWanted, type Condition } from './conditions';
  import { sentenceOf, wordingOf } from './wording';

  let { view }: { view: View } = $props();
  const conditions = $derived(view.conditions);

  const invert = (chosen: Condition) =>
    setConditions(
      conditions.map((each) =>
        each === chosen ? { ...each, isExcluded: !each.isExcluded } : each,
      ),
    );
  const remove = (chosen: Condition) => setConditions(conditions.filter((each) => each !== chosen));
</script>

{#if conditions.length > 0}
  <div>
    <ul aria-label="Filters">
      <!-- Keyed by place, so that a chip keeps the focus when it is inverted. -->
      {#each conditions as condition, index (index)}
        {@const { verb, object } = wordingOf(condition)}
        {@const sentence = sentenceOf(condition)}
        <li class:excluding={!isWanted(condition)}>
          <span>{condition.filter.label}</span>
          <button
            class="verb"
            title={isWanted(condition) ? 'Exclude instead' : 'Include instead'}
            aria-label="Invert: {sentence}"
            onclick={() => invert(condition)}
          >
            {verb}
          </button>
          {#if object}<bdi class="truncate" title={object}>{object}</bdi>{/if}
          <button class="remove" aria-label="Remove: {sentence}" onclick={() => remove(condition)}>
            <X size={14} />
          </button>
        </li>
      {/each}
    </ul>
    {#if conditions.length > 1}
      <button class="clear muted" onclick={() => setConditions([])}>Clear all</button>
    {/if}
  </div>
{/if}

<style>
  div {
    display: flex;
    align-items: start;
    gap: var(--space-3);
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0.375rem;
  }
  li {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    max-width: min(28rem, 100%);
    height: 2rem;
    padding-inline: var(--space-3) var(--space-1);
    border: 1px solid var(--line-strong);
    border-radius: 1rem;
    background: var(--surface);
    white-space: nowrap;
  }
  bdi {
    font-weight: 620;
  }
  .verb {
    min-width: 1.5rem;
    padding-inline: 0.375rem;
    border-radius: 0.375rem;
    background: var(--accent-wash);
    color: var(--accent-strong);
    font-weight: 560;
  }
  .excluding .verb {
    background: var(--bad-wash);
    color: var(--bad);
  }
  .remove {
    display: grid;
    flex: none;
    place-content: center;
    width: 1.5rem;
    height: 1.5rem;
    border-radius: 50%;
    color: var(--muted);
  }
  .remove:hover {
    background: var(--wash);
  }
  .clear {
    height: 2rem;
    white-space: nowrap;
  }
  .clear:hover,
  .verb:hover {
    text-decoration: underline;
  }
</style>
