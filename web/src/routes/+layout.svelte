<script lang="ts">
  import { page } from '$app/state';
  import '@fontsource-variable/figtree/wght.css';
  import '$lib/styles/tokens.css';
  import '$lib/styles/base.css';
  import '$lib/styles/controls.css';

  let { children } = $props();

  // The server lets only /share be framed, but the router could go on from there without asking it.
  const mayShow = $derived(window.self === window.top || page.route.id === '/share');
</script>

{#if mayShow}{@render children()}{/if}
