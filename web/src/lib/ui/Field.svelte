<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { getFieldProblem } from './form-context';

  interface Props extends HTMLInputAttributes {
    name: string;
    label: string;
    value: string;
    hint?: string;
    /** Makes the field a drop-down list. */
    options?: { value: string; label: string }[];
    /** Makes the field a box of this many lines. */
    rows?: number;
  }

  let { name, label, value = $bindable(), hint, options, rows, ...input }: Props = $props();
  const id = $props.id();
  const problemOf = getFieldProblem();
  const problem = $derived(problemOf(name));
  // The API starts a message with the field's path, which says nothing new beneath the field.
  const path = $derived(new RegExp(`^(\\w+\\.)*${name}(\\.\\d+)?: `));
  const note = $derived(problem?.message.replace(path, '') ?? hint);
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
    <span class="select">
      <select {...control} bind:value>
        {#each options as option (option.value)}
          <option value={option.value}>{option.label}</option>
        {/each}
      </select>
      <ChevronDown size={16} class="muted" />
    </span>
  {:else if rows}
    <textarea
      {...control}
      {rows}
      placeholder={input.placeholder}
      autocapitalize="none"
      spellcheck="false"
      bind:value></textarea>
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
  textarea {
    height: auto;
    padding-block: var(--space-2);
    resize: vertical;
  }
  .select {
    position: relative;
    display: grid;
    align-items: center;
  }
  select {
    padding-right: var(--space-6);
    appearance: none;
    text-overflow: ellipsis;
  }
  .select :global(svg) {
    position: absolute;
    right: var(--space-3);
    pointer-events: none;
  }
  p {
    color: var(--muted);
    font-size: 0.8125rem;
  }
  .problem {
    color: var(--bad);
  }
</style>
