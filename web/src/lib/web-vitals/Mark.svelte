<script lang="ts">
  import { ratings } from './vitals';

  let { rating }: { rating: keyof typeof ratings } = $props();
  const { label, colour } = $derived(ratings[rating]);
</script>

<i class={rating} role="img" aria-label={label} title={label} style:background={colour}></i>

<style>
  i {
    display: inline-block;
    width: 0.5rem;
    height: 0.5rem;
    margin-right: 0.25rem;
  }
  .GOOD {
    border-radius: 50%;
  }
  .POOR {
    clip-path: polygon(50% 0, 100% 100%, 0 100%);
  }
</style>
