<script lang="ts">
  import type { GoalType } from '$lib/generated/graphql';
  import type { GoalTypeEntry } from './goal';
  import TypeIcon from './TypeIcon.svelte';

  let { types, chosen = $bindable() }: { types: GoalTypeEntry[]; chosen: GoalType | null } =
    $props();
  const id = $props.id();
</script>

<fieldset>
  <legend>Type</legend>
  {#each types as { type, label, description } (type)}
    <label>
      <TypeIcon {type} />
      <strong id="{id}-{type}">{label}</strong>
      <input
        type="radio"
        name="goalType"
        value={type}
        aria-labelledby="{id}-{type}"
        aria-describedby="{id}-{type}-note"
        bind:group={chosen}
      />
      <span id="{id}-{type}-note" class="muted">{description.replaceAll('`', '')}</span>
    </label>
  {/each}
</fieldset>

<style>
  fieldset {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(11.5rem, 100%), 1fr));
    gap: var(--space-2);
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    margin-bottom: 0.375rem;
    padding: 0;
    font-weight: 600;
  }
  label {
    display: grid;
    grid-template: auto 1fr / auto 1fr auto;
    align-items: center;
    gap: var(--space-1) var(--space-2);
    padding: var(--space-3);
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    cursor: pointer;
  }
  label:has(:checked) {
    border-color: var(--accent);
    background: var(--accent-wash);
  }
  strong {
    font-weight: 620;
  }
  input {
    margin: 0;
    accent-color: var(--accent);
  }
  span {
    grid-column: 1 / -1;
    align-self: start;
    font-size: 0.8125rem;
  }
</style>
