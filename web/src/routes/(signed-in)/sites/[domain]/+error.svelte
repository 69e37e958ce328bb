<!-- A page that is refused keeps the site's tabs around it. -->
<script lang="ts">
  import PageError from '$lib/shell/PageError.svelte';
</script>

<PageError />
