<script lang="ts">
  import { TYPING_PAUSE } from '$lib/view/typing';

  let { label, onsearch }: { label: string; onsearch: (search: string) => void } = $props();
  let typed = $state<string>();

  $effect(() => {
    const search = typed;
    if (search === undefined) return;
    const timer = setTimeout(() => onsearch(search), TYPING_PAUSE);
    return () => clearTimeout(timer);
  });
</script>

<input class="input" type="search" aria-label={label} placeholder={label} bind:value={typed} />
