<script lang="ts">
  import { resolve } from '$app/paths';
  import Notice from '$lib/ui/Notice.svelte';
  import type { ViewedSite } from '$lib/view/view';
  import type { Snippet } from 'svelte';

  let { site, children }: { site: ViewedSite; children: Snippet } = $props();
</script>

<Notice>
  {@render children()}
  {#if site.role === 'ADMIN'}
    <a href={resolve('/(signed-in)/sites/[domain]/settings/tracking', { domain: site.domain })}>
      Tracking settings
    </a>
  {/if}
</Notice>
