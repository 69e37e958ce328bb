<script lang="ts">
  import '@fontsource-variable/figtree/wght.css';
  import '$lib/styles/tokens.css';
  import '$lib/styles/base.css';
  import '$lib/styles/controls.css';

  let { children } = $props();
</script>

{@render children()}
