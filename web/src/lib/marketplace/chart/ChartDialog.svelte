<script lang="ts">
  import Dialog from '$lib/ui/Dialog.svelte';
  import Switch from '$lib/ui/Switch.svelte';
  import type { ComponentProps } from 'svelte';
  import { categoriesOf } from '../layout';
  import Chart from './Chart.svelte';
  import { presets, setChart, type ChartChoice } from './choice';
  import { MOST_SERIES, seriesOf } from './series';

  interface Props extends ComponentProps<typeof Chart> {
    onsave: (chart: Chart | undefined) => void;
    onclose: () => void;
  }

  let { onsave, onclose, ...drawn }: Props = $props();
  let chart = $state<Chart>();

  const keys = $derived(seriesOf(drawn.report, drawn.choice.keys).map(({ key }) => key));
  const change = (news: Partial<ChartChoice>) => setChart({ ...drawn.choice, ...news });
  const toggle = (key: string) =>
    change({ keys: keys.includes(key) ? keys.filter((each) => each !== key) : [...keys, key] });
</script>

<Dialog title="Customise the chart" wide {onclose}>
  {#snippet children(close)}
    <div class="wrap" role="group" aria-label="Presets">
      {#each presets as preset (preset.label)}
        <button
          class="button"
          aria-pressed={preset.keys.join() === keys.join()}
          onclick={() => change({ keys: preset.keys, isStacked: preset.isStacked ?? false })}
        >
          {preset.label}
        </button>
      {/each}
    </div>
    <div class="panes">
      <div class="metrics">
        <p class="muted">Up to {MOST_SERIES} metrics</p>
        {#each categoriesOf(drawn.report.rows) as { label, rows } (label)}
          <fieldset>
            <legend>{label}</legend>
            {#each rows as { key, label } (key)}
              <label>
                <input
                  type="checkbox"
                  disabled={keys.length >= MOST_SERIES && !keys.includes(key)}
                  bind:checked={() => keys.includes(key), () => toggle(key)}
                />
                {label}
              </label>
            {/each}
          </fieldset>
        {/each}
      </div>
      <Chart {...drawn} bind:this={chart} />
    </div>
    <div class="wrap">
      <div class="switches">
        <Switch
          name="stack"
          label="Stack series"
          bind:checked={() => drawn.choice.isStacked, (isStacked) => change({ isStacked })}
        />
        <Switch
          name="labels"
          label="Value labels"
          bind:checked={() => drawn.choice.hasLabels, (hasLabels) => change({ hasLabels })}
        />
      </div>
      <button class="button" onclick={() => onsave(chart)}>Download image</button>
      <button class="button primary" onclick={close}>Done</button>
    </div>
  {/snippet}
</Dialog>

<style>
  .wrap,
  .switches {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.375rem;
  }
  .switches {
    gap: var(--space-2) var(--space-5);
    margin-right: auto;
  }
  [aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-wash);
  }
  .panes {
    display: grid;
    grid-template-columns: 15rem minmax(0, 1fr);
    gap: var(--space-4);
  }
  .metrics {
    max-height: 26rem;
    overflow-y: auto;
  }
  fieldset {
    margin: var(--space-2) 0 0;
  }
  legend {
    font-size: var(--text-xs);
    font-weight: 650;
  }
  label {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    min-height: 1.75rem;
  }
  @media (width < 44rem) {
    .panes {
      grid-template-columns: minmax(0, 1fr);
    }
    .metrics {
      max-height: 10rem;
    }
  }
</style>
