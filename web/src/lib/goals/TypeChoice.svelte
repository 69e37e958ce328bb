<script lang="ts">
  import type { GoalType } from '$lib/generated/graphql';
  import { plain } from '$lib/view/catalogue';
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
      <span id="{id}-{type}-note" class="muted">{plain(description)}</span>
    </label>
  {/each}
</fieldset>

<style>
  fieldset {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(9.5rem, 100%), 1fr));
    gap: var(--space-2);
  }
  legend {
    margin-bottom: 0.375rem;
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
  }
  span {
    grid-column: 1 / -1;
    align-self: start;
    font-size: 0.8125rem;
  }

  /* In one column, they would push the rest of the form out of sight. */
  @media (width < 34rem) {
    fieldset {
      grid-template-columns: minmax(0, 1fr);
    }

    label:not(:has(:checked)) {
      row-gap: 0;
      padding-block: var(--space-2);
    }

    label:not(:has(:checked)) span {
      display: none;
    }
  }
</style>
