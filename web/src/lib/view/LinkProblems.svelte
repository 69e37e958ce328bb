<script lang="ts">
  import Notice from '$lib/ui/Notice.svelte';

  let { problems }: { problems: string[] } = $props();
</script>

{#each new Set(problems) as problem (problem)}
  <Notice tone="caution">{problem}</Notice>
{/each}
