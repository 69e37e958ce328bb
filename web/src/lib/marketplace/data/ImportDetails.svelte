<script lang="ts">
  import { counted, formatCount, formatRange } from '$lib/format';
  import { formatsOf } from '../figures';
  import { sourceName } from '../wording';
  import type { Import } from './api';

  let { entry }: { entry: Import } = $props();
</script>

{#if entry.knownRows > 0}
  <p>Rows that an earlier import has too, and that count once: {formatCount(entry.knownRows)}.</p>
{/if}
{#each entry.files as file, at (at)}
  {@const [only, other] = file.marketplaces}
  {#if entry.files.length > 1}
    <p><strong>{file.name}</strong> · {sourceName(file.source)} · {counted(file.rows, 'row')}</p>
  {/if}
  {#each file.marketplaces as part (part.marketplace)}
    {@const formats = formatsOf(part.currency)}
    <p class="muted">Amazon {part.marketplace}, {formatRange(part)}</p>
    <dl>
      {#each part.totals as { label, unit, amount }, place (place)}
        <div>
          <dt>{label}</dt>
          <dd>{formats.exact(amount, unit)}</dd>
        </div>
      {/each}
    </dl>
  {/each}
  {#if file.total != null}
    <p>
      Checked against the file's own total of
      <strong>
        {only && !other
          ? formatsOf(only.currency).exact(file.total, 'MONEY')
          : formatCount(Number(file.total))}
      </strong>.
    </p>
  {/if}
  {#each file.notes as note, place (place)}<p class="note">{note}</p>{/each}
{/each}

<style>
  dl {
    columns: 16rem;
    column-gap: var(--space-6);
  }
  div {
    display: flex;
    justify-content: space-between;
    gap: var(--space-3);
    break-inside: avoid;
  }
  dd {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  strong {
    font-weight: 620;
  }
  .note {
    color: var(--caution);
  }
</style>
