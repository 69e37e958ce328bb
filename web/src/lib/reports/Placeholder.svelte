<!-- @component Fills a report's place when it has failed or has nothing to show. -->
<script lang="ts">
  import { reloadQueries, type QueryStatus } from '$lib/api/query.svelte';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Footprints from '@lucide/svelte/icons/footprints';
  import type { Snippet } from 'svelte';

  interface Props {
    query: QueryStatus;
    empty?: string;
    /** Advice, beneath `empty`. */
    children?: Snippet;
  }

  let { query, empty = 'No visits in this period', children }: Props = $props();
</script>

<div>
  {#if query.error}
    <CircleAlert size={22} color="var(--bad)" />
    <p role="alert">{query.error}</p>
    <button class="button" onclick={reloadQueries}>Try again</button>
  {:else}
    <Footprints size={22} color="var(--faint)" />
    <p>{empty}</p>
    {@render children?.()}
  {/if}
</div>

<style>
  div {
    position: absolute;
    inset: 0;
    display: grid;
    place-content: center;
    justify-items: center;
    gap: var(--space-2);
    padding: var(--space-5);
    color: var(--muted);
    text-align: center;
    overflow-wrap: anywhere;
    pointer-events: none;
  }
  div > :global(*) {
    pointer-events: auto;
  }
</style>
