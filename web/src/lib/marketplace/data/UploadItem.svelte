<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import X from '@lucide/svelte/icons/x';
  import type { Store } from '../api';
  import type { Upload, Uploads } from './uploads.svelte';

  let { upload, uploads, stores }: { upload: Upload; uploads: Uploads; stores: Store[] } = $props();
  const { file, progress, outcome } = $derived(upload);
  const isSending = $derived(progress !== undefined && progress < 1);

  function onsubmit(event: SubmitEvent & { currentTarget: HTMLFormElement }) {
    event.preventDefault();
    uploads.send(upload, Object.fromEntries(new FormData(event.currentTarget)));
  }
</script>

<li>
  <div class="head">
    <strong class="truncate">{file.name}</strong>
    {#if !outcome}
      <span class="muted">
        {progress === undefined ? 'Waiting' : isSending ? 'Sending' : 'Reading'}
      </span>
      {#if progress === 1}
        <progress aria-label="Reading {file.name}"></progress>
      {:else}
        <progress aria-label="Sending {file.name}" value={progress ?? 0}></progress>
      {/if}
    {:else}
      {#if outcome.kind === 'imported'}
        <span class="good" role="status"><Check size={16} /> Imported</span>
      {/if}
      <button
        class="button icon quiet"
        aria-label="Dismiss {file.name}"
        onclick={() => uploads.dismiss(upload)}
      >
        <X size={16} />
      </button>
    {/if}
  </div>
  {#if outcome?.kind === 'refused'}
    <p class="bad" role="alert">Not imported. {outcome.message}</p>
  {:else if outcome?.kind === 'question'}
    <form {onsubmit}>
      <label>
        {#if outcome.needs === 'marketplace'}
          <span>Which marketplace is this file from?</span>
          <select class="input" name="marketplace" required>
            <option value="">Choose…</option>
            {#each stores as { marketplace, domain } (marketplace)}
              <option value={marketplace}>{domain}</option>
            {/each}
          </select>
        {:else}
          <span>Which day is this file from?</span>
          <input class="input" name="date" type="date" required />
        {/if}
      </label>
      <button class="button primary">Import</button>
    </form>
    <p class="muted" role="status">{outcome.message}</p>
  {/if}
</li>

<style>
  li {
    --control: 2.25rem;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    padding-block: var(--space-1);
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
  .head,
  .good,
  form,
  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  .head {
    min-height: var(--control);
  }
  strong {
    flex: 1;
    font-weight: 600;
  }
  form,
  label {
    flex-wrap: wrap;
  }
  .input {
    width: auto;
    height: var(--control);
  }
  p {
    padding-block: var(--space-1);
    font-size: 0.8125rem;
  }
  progress {
    width: 7rem;
  }
  .good {
    color: var(--good);
  }
  .bad {
    color: var(--bad);
  }
</style>
