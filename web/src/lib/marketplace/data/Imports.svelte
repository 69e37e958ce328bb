<script lang="ts">
  import { mutate } from '$lib/api/mutate';
  import { Query } from '$lib/api/query.svelte';
  import { counted } from '$lib/format';
  import { formatMoment } from '$lib/format-day';
  import Confirm from '$lib/ui/Confirm.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Section from '$lib/ui/Section.svelte';
  import { sourceName } from '../wording';
  import { importsQuery, importUndo, refresh, type Import } from './api';
  import ImportDetails from './ImportDetails.svelte';
  import Pager from './Pager.svelte';

  interface Props {
    domain: string;
    isAdmin: boolean;
    /** There are imports then, so it keeps room for them while they load. */
    hasData: boolean;
    /** These start unfolded. */
    freshIds: string[];
  }

  let { domain, isAdmin, hasData, freshIds }: Props = $props();
  let trail = $state.raw<string[]>([]);
  let undoing = $state.raw<Import>();

  const query = new Query(importsQuery, () => ({ domain, after: trail.at(-1) }));
  const imports = $derived(query.data?.site?.marketplaceImports);

  const summaryOf = ({ files, rows, createdAt }: Import) =>
    [
      ...new Set(files.map(({ source }) => sourceName(source))),
      counted(rows, 'row'),
      formatMoment(createdAt),
    ].join(' · ');

  async function undo(id: string) {
    const { problems } = await mutate(importUndo, { site: domain, id });
    if (problems.length === 0) await refresh();
    return problems;
  }
</script>

{#if query.error}
  <Notice tone="error">{query.error}</Notice>
{:else if imports ? imports.nodes.length + trail.length > 0 : hasData}
  <Section title="Imports" lead="What the report is made of, newest first.">
    <ul aria-label="Imports" class:reloading={query.loading}>
      {#each imports?.nodes ?? [] as entry (entry.id)}
        <li>
          <details open={freshIds.includes(entry.id)}>
            <summary>
              <strong>{entry.name}</strong>
              <span class="muted">{summaryOf(entry)}</span>
            </summary>
            <div><ImportDetails {entry} /></div>
          </details>
          {#if isAdmin}
            <button
              class="button quiet"
              aria-label="Undo {entry.name}"
              onclick={() => (undoing = entry)}
            >
              Undo
            </button>
          {/if}
        </li>
      {:else}
        {#if !imports}<li class="skeleton"></li>{/if}
      {/each}
    </ul>
    {#if imports}<Pager bind:trail pageInfo={imports.pageInfo} />{/if}
  </Section>
{/if}

{#if undoing}
  {@const { id, name } = undoing}
  <Confirm
    title="Undo this import?"
    action="Undo import"
    submit={() => undo(id)}
    onclose={() => (undoing = undefined)}
  >
    The rows of {name} leave the report, and any that they replaced count again.
  </Confirm>
{/if}

<style>
  li {
    display: flex;
    align-items: start;
    padding-block: var(--space-1);
    border-top: 1px solid var(--line);
  }
  .skeleton {
    height: 2.9375rem;
  }

  details {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  summary {
    padding-block: var(--space-2);
    cursor: pointer;
  }
  summary::marker {
    color: var(--faint);
  }
  strong {
    margin-inline: var(--space-1) var(--space-2);
    font-weight: 600;
  }
  div {
    display: grid;
    gap: var(--space-2);
    padding: 0 0 var(--space-3) var(--space-4);
    font-size: 0.8125rem;
  }
</style>
