<script lang="ts">
  import { afterTyping } from '$lib/view/typing.svelte';

  let { label, onsearch }: { label: string; onsearch: (search: string) => void } = $props();
  let typed = $state<string>();

  afterTyping(
    () => typed,
    (search) => search !== undefined && onsearch(search),
  );
</script>

<input class="input" type="search" aria-label={label} placeholder={label} bind:value={typed} />
