<script lang="ts">
  import Lazy from '$lib/view/Lazy.svelte';
  import type { ComponentProps } from 'svelte';
  import type CustomRange from './CustomRange.svelte';

  let props: ComponentProps<typeof CustomRange> = $props();
</script>

<Lazy module={import('./CustomRange.svelte')}>
  {#snippet children(Loaded)}<Loaded {...props} />{/snippet}
</Lazy>
