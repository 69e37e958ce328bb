<script lang="ts">
  import PageError from '$lib/shell/PageError.svelte';
</script>

<PageError />
