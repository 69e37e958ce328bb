<!-- @component Shows a component that is left out of the first download, once it has loaded. -->
<script lang="ts" generics="Loaded">
  import Notice from '$lib/ui/Notice.svelte';
  import type { Snippet } from 'svelte';

  let { module, children }: { module: Promise<{ default: Loaded }>; children: Snippet<[Loaded]> } =
    $props();
</script>

{#await module then loaded}
  {@render children(loaded.default)}
{:catch}
  <Notice tone="error">Part of this page did not load. Reload the page to try again.</Notice>
{/await}
