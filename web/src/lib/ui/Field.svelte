<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { getFieldProblem } from './form-context';

  interface Props extends HTMLInputAttributes {
    name: string;
    label: string;
    value: string;
    hint?: string;
    /** Makes the field a drop-down list. */
    options?: { value: string; label: string }[];
  }

  let { name, label, value = $bindable(), hint, options, ...input }: Props = $props();
  const id = $props.id();
  const problemOf = getFieldProblem();
  const problem = $derived(problemOf(name));
  const note = $derived(problem?.message ?? hint);
  const control = $derived({
    id,
    name,
    class: 'input',
    'aria-invalid': problem !== undefined,
    'aria-describedby': note && `${id}-note`,
  });
</script>

<div>
  <label for={id}>{label}</label>
  {#if options}
    <select {...control} bind:value>
      {#each options as option (option.value)}
        <option value={option.value}>{option.label}</option>
      {/each}
    </select>
  {:else}
    <input {...control} {...input} bind:value />
  {/if}
  {#if note}<p id="{id}-note" class:problem role={problem && 'alert'}>{note}</p>{/if}
</div>

<style>
  div {
    display: grid;
    gap: 0.375rem;
  }
  label {
    font-weight: 600;
  }
  p {
    color: var(--muted);
    font-size: 0.8125rem;
  }
  .problem {
    color: var(--bad);
  }
</style>
