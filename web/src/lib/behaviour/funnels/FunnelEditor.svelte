<script lang="ts">
  import { funnelCreate, funnelUpdate } from '$lib/api/behaviour';
  import { mutateAndReload, type Problem } from '$lib/api/mutate';
  import Field from '$lib/ui/Field.svelte';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import type { View } from '$lib/view/view';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import StepField from '../StepField.svelte';
  import { kinds, type Step } from '../steps';
  import {
    DAY,
    definitionOf,
    formatWindow,
    showSaved,
    showUnsaved,
    windows,
    type Funnel,
  } from './funnel';

  let { view, funnel, onclose }: { view: View; funnel?: Funnel; onclose: () => void } = $props();

  const [FEWEST, MOST] = [2, 8];
  const blank = (): Step => ({ kind: 'PAGE' });
  const maySave = $derived(view.site.role === 'ADMIN');
  const start = untrack(() => funnel) ?? { steps: [blank(), blank()], windowSeconds: DAY };

  let rows = $state(start.steps.map((step) => ({ step: { ...step } })));
  let name = $state(start.name ?? '');
  let seconds = $state(String(start.windowSeconds));
  const isSaving = $derived(maySave && name.trim() !== '');
  const windowOptions = [...new Set([...windows, start.windowSeconds])]
    .sort((a, b) => a - b)
    .map((each) => ({ value: String(each), label: formatWindow(each) }));

  function moveUp(index: number) {
    rows.splice(index - 1, 0, ...rows.splice(index, 1));
  }

  async function submit(): Promise<Problem[]> {
    const steps = rows.map(({ step }) => step);
    const definition = definitionOf({ steps, windowSeconds: Number(seconds) });
    if (!isSaving) {
      showUnsaved(definition);
      return [];
    }
    const variables = { site: view.site.domain, funnel: { name, ...definition } };
    const { payload, problems } = await (start.id
      ? mutateAndReload(funnelUpdate, { ...variables, id: start.id })
      : mutateAndReload(funnelCreate, variables));
    if (payload?.funnel) showSaved(payload.funnel.id);
    return problems;
  }
</script>

<FormDialog
  title={funnel ? 'Edit funnel' : 'New funnel'}
  action={isSaving ? 'Save' : 'Show'}
  wide
  {submit}
  {onclose}
>
  <ol>
    {#each rows as row, index (row)}
      {@const label = `Step ${index + 1}`}
      <li>
        <b class="muted">{index + 1}</b>
        <StepField {view} {label} {kinds} bind:step={row.step} />
        <span>
          <button
            type="button"
            class="button quiet icon"
            aria-label="{label}: move up"
            disabled={index === 0}
            onclick={() => moveUp(index)}
          >
            <ArrowUp size={16} />
          </button>
          <button
            type="button"
            class="button quiet icon"
            aria-label="{label}: remove"
            disabled={rows.length <= FEWEST}
            onclick={() => rows.splice(index, 1)}
          >
            <X size={16} />
          </button>
        </span>
      </li>
    {/each}
  </ol>
  <button
    type="button"
    class="button add"
    disabled={rows.length >= MOST}
    onclick={() => rows.push({ step: blank() })}
  >
    <Plus size={16} /> Add a step
  </button>
  <div>
    <Field
      name="windowSeconds"
      label="Time allowed"
      hint="From the first step to the last."
      options={windowOptions}
      bind:value={seconds}
    />
    {#if maySave}
      <Field
        name="name"
        label="Name"
        hint="With a name, it is saved for this site's analysts."
        autocomplete="off"
        bind:value={name}
      />
    {/if}
  </div>
</FormDialog>

<style>
  ol {
    display: grid;
    gap: var(--space-2);
  }
  li {
    display: grid;
    grid-template-columns: 1rem minmax(0, 1fr) auto;
    align-items: center;
    column-gap: var(--space-2);
  }
  span {
    display: flex;
  }
  .add {
    justify-self: start;
  }
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(16rem, 100%), 1fr));
    align-items: start;
    gap: var(--space-4);
  }
  @media (width < 34rem) {
    span {
      grid-column: 2 / -1;
      justify-content: end;
    }
  }
</style>
