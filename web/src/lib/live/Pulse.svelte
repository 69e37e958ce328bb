<script lang="ts">
  let { isLive }: { isLive: boolean } = $props();
</script>

<span class:live={isLive}></span>

<style>
  span {
    flex: none;
    width: 0.5rem;
    height: 0.5rem;
    border: 1.5px solid;
    border-radius: 50%;
  }
  .live {
    border: 0;
    background: var(--good);
    box-shadow: 0 0 0 3px color-mix(in srgb, var(--good) 20%, transparent);
  }
</style>
