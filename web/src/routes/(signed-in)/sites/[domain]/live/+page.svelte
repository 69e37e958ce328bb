<script lang="ts">
  import Live from '$lib/pages/Live.svelte';

  let { data } = $props();
</script>

<Live site={data.site} />
