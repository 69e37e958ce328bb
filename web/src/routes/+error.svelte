<script lang="ts">
  import PageError from '$lib/shell/PageError.svelte';
  import Shell from '$lib/shell/Shell.svelte';
</script>

<Shell><PageError /></Shell>
