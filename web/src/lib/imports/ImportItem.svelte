<script lang="ts">
  import { formatCount, formatRange } from '$lib/format';
  import type { ImportsQuery } from '$lib/generated/graphql';
  import { formatMoment } from '$lib/format-day';
  import Notice from '$lib/ui/Notice.svelte';
  import { sources } from './sources';

  type Entry = NonNullable<ImportsQuery['site']>['imports']['nodes'][number];

  let { entry, onundo }: { entry: Entry; onundo: () => void } = $props();
  const { name, range, error, state: stage } = $derived(entry);
  const source = $derived(sources[entry.source]);
  const counts = $derived([
    { label: `New ${source.unit}`, count: entry.added },
    ...(entry.known > 0 ? [{ label: 'Already known', count: entry.known }] : []),
    ...entry.extras,
  ]);
</script>

<li>
  <header>
    <div>
      <strong class:muted={stage === 'UNDONE'}>{name}</strong>
      <p class="muted">{source.label} · {formatMoment(entry.createdAt)}</p>
    </div>
    {#if stage === 'FINISHED' || stage === 'INTERRUPTED'}
      <button class="button" aria-label="Undo {name}" onclick={onundo}>Undo</button>
    {:else if stage === 'UNDONE'}
      <span class="badge">Undone</span>
    {/if}
  </header>

  {#if stage === 'RUNNING' || stage === 'UNDOING'}
    <label class="muted">
      {stage === 'RUNNING' ? 'Importing' : 'Undoing'}. You can leave this page.
      <progress value={entry.progress}></progress>
    </label>
  {:else if stage === 'REFUSED'}
    <Notice tone="error">Nothing was imported. {error}</Notice>
  {:else if stage === 'INTERRUPTED'}
    <Notice tone="caution">
      This was interrupted. {error} Import the files again to complete it, or undo it.
    </Notice>
  {:else if stage === 'FINISHED'}
    <dl>
      {#each counts as { label, count } (label)}
        <div>
          <dt class="muted">{label}</dt>
          <dd>{formatCount(count)}</dd>
        </div>
      {/each}
      {#if range}
        <div>
          <dt class="muted">Period</dt>
          <dd>{formatRange(range)}</dd>
        </div>
      {/if}
    </dl>
    {#each entry.leftOut as { label, count } (label)}
      <p class="muted">Left out {label}: {formatCount(count)}</p>
    {/each}
    {#each entry.notes as note (note)}<p class="muted">{note}</p>{/each}
  {/if}
</li>

<style>
  li {
    display: grid;
    gap: var(--space-2);
    padding-block: var(--space-4);
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
  }
  header > :not(div) {
    flex: none;
  }
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-6);
  }
  dt {
    font-size: var(--text-xs);
  }
  dt::first-letter {
    text-transform: uppercase;
  }
  dd {
    font-weight: 620;
  }
  progress {
    width: 100%;
  }
</style>
