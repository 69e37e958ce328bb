<!-- @component Goes by the site as it was loaded, so that it is there at once and moves nothing. -->
<script lang="ts" module>
  import { SvelteSet } from 'svelte/reactivity';

  /** The sites whose first visit has come since they were loaded. */
  const visited = new SvelteSet<string>();
</script>

<script lang="ts">
  import { resolve } from '$app/paths';
  import Notice from '$lib/ui/Notice.svelte';
  import type { ViewedSite } from './view';

  let { site, hasArrived }: { site: ViewedSite; hasArrived: boolean } = $props();

  $effect(() => {
    if (hasArrived) visited.add(site.domain);
  });
</script>

{#if site.firstHitAt === null && !visited.has(site.domain)}
  <Notice>
    No visit has arrived yet.
    {#if site.role === 'ADMIN'}
      <a href={resolve('/(signed-in)/sites/[domain]/install', { domain: site.domain })}>
        Get the script tag
      </a>
    {/if}
  </Notice>
{/if}
