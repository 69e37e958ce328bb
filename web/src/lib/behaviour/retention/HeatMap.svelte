<script lang="ts">
  import type { HeatRow } from './cells';

  let { rows, unit, members }: { rows: HeatRow[]; unit: string; members: string } = $props();
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a keyboard must be able to scroll it) -->
<div role="group" aria-label="Heat map" tabindex="0">
  <table aria-label="Cohorts">
    <thead>
      <tr>
        <th scope="col" class="cohort">Cohort</th>
        <th scope="col" class="size">{members}</th>
        {#each { length: rows.length }, offset (offset)}<th scope="col">{unit} {offset}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as { label, size, cells }, index (index)}
        <tr>
          <th scope="row" class="cohort">{label}</th>
          <td class="size">{size}</td>
          {#each cells as { text, title, heat, isPartial }, offset (offset)}
            <td class="cell" class:isPartial style:--heat={heat} {title}>{text}</td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    overflow-x: auto;
  }
  table {
    width: 100%;
    border-spacing: 2px;
    font-size: var(--text-xs);
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  th,
  td {
    height: 2.125rem;
    padding: 0 var(--space-2);
    text-align: center;
  }
  th {
    font-weight: 560;
  }
  thead th {
    color: var(--muted);
  }
  .cohort {
    position: sticky;
    left: 0;
    width: 1%;
    padding-left: 0;
    background: var(--surface);
    text-align: left;
  }
  .size {
    width: 1%;
    text-align: right;
  }
  .cell {
    min-width: 3.5rem;
    border-radius: 0.25rem;
    /* No stronger than this, so that the text can be read in both themes. */
    background-color: color-mix(
      in srgb,
      var(--accent) calc(4% + var(--heat) * 42%),
      var(--surface)
    );
  }
  .isPartial {
    outline: 1px dashed var(--muted);
    outline-offset: -1px;
    font-style: italic;
  }
</style>
