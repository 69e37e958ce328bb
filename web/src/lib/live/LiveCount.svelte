<script lang="ts">
  import { resolve } from '$app/paths';
  import { counted } from '$lib/format';
  import Pulse from './Pulse.svelte';

  interface Props {
    /** The site whose live tab it links to, if any. */
    domain: string | undefined;
    /** Undefined while it is not connected. */
    count: number | undefined;
    isLost: boolean;
  }

  let { domain, count, isLost }: Props = $props();
</script>

<a
  href={domain === undefined ? undefined : resolve('/(signed-in)/sites/[domain]/live', { domain })}
>
  <Pulse isLive={count !== undefined} />
  {#if count === undefined}
    {isLost ? 'Disconnected' : 'Connecting…'}
  {:else}
    {counted(count, 'visitor')} now
  {/if}
</a>

<style>
  a {
    display: inline-flex;
    align-items: center;
    gap: var(--space-2);
    color: inherit;
    font-weight: 600;
    text-decoration: none;
  }
  a[href]:hover {
    text-decoration: underline;
  }
</style>
