<script lang="ts">
  import { invalidateAll } from '$app/navigation';
  import {
    archiveCreate,
    archiveDelete,
    archiveProgressQuery,
    archiveRestore,
  } from '$lib/api/archives';
  import { askSite } from '$lib/api/ask';
  import { loadAll } from '$lib/api/load-all';
  import { mutateAndReload } from '$lib/api/mutate';
  import { formatCount, locale } from '$lib/format';
  import { formatMonth } from '$lib/format-day';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import ListTable from '$lib/ui/ListTable.svelte';
  import Section from '$lib/ui/Section.svelte';
  import type { PageData } from './$types';

  type Month = PageData['months'][number];
  type Verb = keyof typeof requests;

  let { site, months }: { site: string; months: Month[] } = $props();

  const POLL = 1000;
  const requests = {
    Archive: {
      operation: archiveCreate,
      outcome: 'Its visits move into a file and leave the reports, until you restore them.',
    },
    Restore: {
      operation: archiveRestore,
      outcome: 'Its visits return to the reports. Retention will not archive them again.',
    },
    Delete: {
      operation: archiveDelete,
      outcome: 'All of its visits are deleted, with its files. This cannot be undone.',
    },
  };
  const states = {
    ACTIVE: '',
    ARCHIVING: 'Archiving',
    ARCHIVED: 'Archived',
    RESTORING: 'Restoring',
    RESTORED: 'Restored',
    DELETING: 'Deleting',
  };

  function sizeOf(bytes: number) {
    const [unit, size] = bytes < 1e6 ? ['kilobyte', bytes / 1e3] : ['megabyte', bytes / 1e6];
    return size.toLocaleString(locale, { style: 'unit', unit, maximumFractionDigits: 1 });
  }

  function verbsFor({ hasEnded, hits, state, error }: Month): Verb[] {
    const hasArchive = state !== 'ACTIVE' && state !== 'RESTORED';
    const verbs: Verb[] = hasArchive ? ['Restore', 'Delete'] : [];
    return hasEnded && (hits > 0 || error) ? ['Archive', ...verbs] : verbs;
  }

  let asking = $state<{ verb: Verb; month: string }>();
  let latest = $derived<Record<string, number | null | undefined>>(
    Object.fromEntries(months.map(({ id, progress }) => [id, progress])),
  );
  const busy = $derived(months.filter(({ progress }) => progress != null));

  async function poll() {
    // After a failure, the next poll tries again.
    const nodes = await loadAll(
      async (after) => (await askSite(archiveProgressQuery, { domain: site, after })).storedMonths,
    ).catch(() => undefined);
    if (!nodes) return;
    latest = Object.fromEntries(nodes.map(({ month, progress }) => [month, progress]));
    if (busy.some(({ id }) => latest[id] == null)) await invalidateAll();
  }

  $effect(() => {
    if (busy.length === 0) return;
    let running: Promise<void> | undefined;
    const timer = setInterval(() => {
      running ??= poll().finally(() => (running = undefined));
    }, POLL);
    return () => clearInterval(timer);
  });
</script>

<Section
  title="Months"
  lead="An archived month is compressed CSV in the data directory's folder “archives”."
>
  <ListTable
    label="Months"
    columns={[
      'Month',
      { label: 'In reports', kind: 'number' },
      { label: 'Actions', kind: 'actions' },
    ]}
    items={months}
    empty="This site has no visits yet."
  >
    {#snippet row(month)}
      {@const name = formatMonth(month.id)}
      <td>
        <strong>{name}</strong>
        {#if month.error}
          <p class="failure" role="alert">{states[month.state]} failed: {month.error}</p>
        {:else if states[month.state]}
          <span class="badge">{states[month.state]}</span>
        {/if}
        {#if month.files.length > 0}
          <p class="muted" title={month.files.join('\n')}>
            {formatCount(month.archivedHits)} archived · {sizeOf(month.bytes)}
          </p>
        {/if}
      </td>
      <td class="number">{formatCount(month.hits)}</td>
      <td class="actions">
        {#if month.progress != null}
          <progress aria-label="{states[month.state]} {name}" value={latest[month.id] ?? 1}
          ></progress>
        {:else}
          <div>
            {#each verbsFor(month) as verb (verb)}
              <button
                class="button"
                aria-label="{verb} {name}"
                onclick={() => (asking = { verb, month: month.id })}
              >
                {verb}
              </button>
            {/each}
          </div>
        {/if}
      </td>
    {/snippet}
  </ListTable>
</Section>

{#if asking}
  {@const { verb, month } = asking}
  {@const { operation, outcome } = requests[verb]}
  <FormDialog
    title="{verb} {formatMonth(month)}?"
    action="{verb} month"
    danger={verb === 'Delete'}
    submit={async () => (await mutateAndReload(operation, { site, month })).problems}
    onclose={() => (asking = undefined)}
  >
    <p class="muted">{outcome}</p>
  </FormDialog>
{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: var(--space-2);
  }
  progress {
    width: 5rem;
  }
  .failure {
    color: var(--bad);
  }
</style>
