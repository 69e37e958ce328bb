<!-- @component A token or a link that the server cannot show again. -->
<script lang="ts">
  import CopyBlock from '$lib/ui/CopyBlock.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import type { Snippet } from 'svelte';

  let { secret, children }: { secret: string; children: Snippet } = $props();
</script>

{#key secret}
  <div class="stack" {@attach (element) => element.scrollIntoView({ block: 'nearest' })}>
    <Notice>{@render children()} Copy it now: it is not shown again.</Notice>
    <CopyBlock text={secret} />
  </div>
{/key}

<style>
  div {
    gap: var(--space-2);
  }
</style>
