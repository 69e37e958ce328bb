<script lang="ts">
  import { page } from '$app/state';
  import { tokenOf } from '$lib/link-token';
  import ShareGate from '$lib/share/ShareGate.svelte';

  const token = $derived(tokenOf(page.url));
</script>

<!-- Pasting another link changes only the fragment, which loads no new page. -->
{#key token}<ShareGate {token} />{/key}
