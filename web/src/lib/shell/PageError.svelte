<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import Sheet from '$lib/ui/Sheet.svelte';

  const lead = $derived(
    page.route.id ? (page.error?.message ?? '') : 'There is no page at this address.',
  );
</script>

{#if page.status < 500}
  <Sheet title="Nothing to see here" {lead}>
    <a class="button" href={resolve('/')}>Back to your sites</a>
  </Sheet>
{:else}
  <Sheet title="This page did not load" {lead}>
    <button class="button" onclick={() => location.reload()}>Try again</button>
  </Sheet>
{/if}
