<script lang="ts">
  let { values }: { values: number[] } = $props();

  const highest = $derived(Math.max(1, ...values));
  // A single bucket is drawn as a level line.
  const heights = $derived(values.length === 1 ? [...values, ...values] : values);
  const line = $derived(
    heights
      .map((value, index) => `${index / (heights.length - 1)},${1 - value / highest}`)
      .join(' '),
  );
</script>

<svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
  {#if values.length > 0}
    <polygon points="0,1 {line} 1,1" />
    <polyline points={line} class:flat={!values.some(Boolean)} />
  {/if}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    height: 3rem;
    overflow: visible;
  }
  polygon {
    fill: var(--accent-wash);
  }
  polyline {
    fill: none;
    stroke: var(--accent);
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.75;
    vector-effect: non-scaling-stroke;
  }
  .flat {
    stroke: var(--line-strong);
  }
</style>
