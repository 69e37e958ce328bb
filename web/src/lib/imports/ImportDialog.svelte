<script lang="ts">
  import { invalidateAll } from '$app/navigation';
  import type { ImportSource } from '$lib/generated/graphql';
  import Field from '$lib/ui/Field.svelte';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import { sendFiles } from './send-files';
  import { sources } from './sources';

  let { site, onclose }: { site: string; onclose: () => void } = $props();

  const options = Object.entries(sources).map(([value, { label }]) => ({ value, label }));
  let source = $state<ImportSource>('BURST');
  let prefix = $state('');
  let files = $state<FileList>();
  let sent = $state<number>();

  async function submit() {
    if (!files?.length) return [{ message: 'Choose the files to import.' }];
    const target = { site, source, prefix: source === 'BURST' ? prefix.trim() : '' };
    const problems = await sendFiles(target, [...files], (part) => (sent = part));
    sent = undefined;
    if (problems.length === 0) await invalidateAll();
    return problems;
  }
</script>

<FormDialog title="New import" action="Import" {submit} {onclose}>
  <Field name="source" label="From" hint={sources[source].hint} {options} bind:value={source} />
  <label>
    Files, also as zip or gzip
    <input type="file" multiple required bind:files />
  </label>
  {#if source === 'BURST'}
    <Field
      name="prefix"
      label="Table prefix"
      hint="Only if the dump holds several sites, such as wp_2_."
      autocomplete="off"
      bind:value={prefix}
    />
  {/if}
  {#if sent !== undefined}<progress aria-label="Sending" value={sent}></progress>{/if}
</FormDialog>

<style>
  label {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.375rem;
    font-weight: 600;
  }
  input {
    padding: var(--space-4);
    border: 1px dashed var(--line-strong);
    border-radius: var(--radius);
    font-weight: 400;
  }
  input::file-selector-button {
    height: 2rem;
    margin-right: var(--space-2);
    padding-inline: var(--space-3);
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
    color: inherit;
    font: inherit;
    font-weight: 560;
    cursor: pointer;
  }

  progress {
    width: 100%;
  }
</style>
