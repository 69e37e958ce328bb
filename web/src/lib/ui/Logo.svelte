<script lang="ts">
  let { named = true }: { named?: boolean } = $props();
</script>

<span>
  <img src="/favicon.svg" width="28" height="28" alt={named ? '' : 'Footfall'} />
  {#if named}Footfall{/if}
</span>

<style>
  span {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    color: var(--text);
    font-size: 1.125rem;
    font-weight: 700;
    letter-spacing: -0.02em;
  }
</style>
