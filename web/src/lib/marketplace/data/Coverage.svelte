<script lang="ts">
  import { formatCount, formatRange } from '$lib/format';
  import { countDays } from '$lib/range/range';
  import ListTable from '$lib/ui/ListTable.svelte';
  import Section from '$lib/ui/Section.svelte';
  import type { Report } from '../api';
  import { inWords, sourceName } from '../wording';

  let { report }: { report: Report } = $props();

  const { range, coverage } = $derived(report);
  const quantities = $derived(
    [...new Set(coverage.map(({ quantity }) => quantity))].map((id) => ({
      id,
      spans: coverage.filter(({ quantity }) => quantity === id),
    })),
  );
  const share = (days: number) => `${(days / countDays(range)) * 100}%`;
  /** Beyond this many, the bars tell it better. */
  const MOST_NAMED = 3;
</script>

<Section
  title="Coverage"
  lead="Where each figure comes from in {formatRange(
    range,
  )}. A gap means that no file covers those days."
>
  <ListTable
    label="Coverage"
    columns={['Figures', 'Sources']}
    items={quantities}
    empty="No file covers these days."
  >
    {#snippet row({ id, spans })}
      {@const names = spans.map((span) => `${sourceName(span.source)}, ${formatRange(span)}`)}
      <td>{inWords(id)}</td>
      <td class="days">
        <div>
          {#each spans as span, at (at)}
            <i
              title={names[at]}
              style:left={share(countDays({ from: range.from, to: span.from }) - 1)}
              style:width={share(countDays(span))}
            ></i>
          {/each}
        </div>
        <small class="muted">
          {names.slice(0, MOST_NAMED).join(' · ')}
          {#if names.length > MOST_NAMED}and {formatCount(names.length - MOST_NAMED)} more{/if}
        </small>
      </td>
    {/snippet}
  </ListTable>
</Section>

<style>
  .days {
    width: 80%;
  }
  div {
    position: relative;
    height: 0.375rem;
    margin-top: var(--space-1);
    border-radius: 1rem;
    background: var(--wash);
  }
  i {
    position: absolute;
    min-width: 3px;
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
  }
</style>
