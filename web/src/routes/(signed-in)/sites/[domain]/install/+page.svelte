<script lang="ts">
  import { invalidateAll } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { Query } from '$lib/api/query.svelte';
  import { siteQuery } from '$lib/api/sites';
  import CopyBlock from '$lib/ui/CopyBlock.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Check from '@lucide/svelte/icons/check';
  import Footprints from '@lucide/svelte/icons/footprints';
  import { isLoopback, scriptTag } from './script-tag';

  let { data } = $props();
  const domain = $derived(data.site.domain);

  const watch = new Query(siteQuery, () => ({ domain }));
  const arrived = $derived(Boolean(data.site.firstHitAt ?? watch.data?.site?.firstHitAt));
  watch.pollWhile(() => !arrived, 1500);
  // Only once polling has stopped: on a slow connection each reload would cancel the one before.
  $effect(() => {
    if (arrived && !data.site.firstHitAt) void invalidateAll();
  });
</script>

<svelte:head><title>Script tag · {domain} · Footfall</title></svelte:head>

<section class="card">
  <div class="stack part">
    <div>
      <h1>Add Footfall to {domain}</h1>
      <p class="muted">Paste this line into the <code>&lt;head&gt;</code> of every page.</p>
    </div>
    <CopyBlock text={scriptTag(page.url.origin, domain)} />
    {#if isLoopback(page.url.hostname) && !isLoopback(domain)}
      <Notice>
        Only this computer can reach {page.url.hostname}. To count other people's visits, give
        Footfall a public HTTPS address and copy the line from there.
      </Notice>
    {/if}
  </div>

  <div class="part status">
    <span class="mark" class:arrived>
      {#if arrived}<Check size={20} />{:else}<Footprints size={20} />{/if}
    </span>
    <div role="status">
      {#if arrived}
        <h2>Visits are arriving</h2>
        <p class="muted">Footfall has heard from your site.</p>
      {:else}
        <h2>Waiting for the first visit</h2>
        <p class="muted">
          {watch.error ?? 'Open your site in another tab. This page will notice.'}
        </p>
      {/if}
    </div>
    {#if arrived}
      <a class="button primary" href={resolve('/(signed-in)/sites/[domain]', { domain })}>
        Open the dashboard
      </a>
    {/if}
  </div>
</section>

<style>
  section {
    width: min(100%, 54rem);
    margin: clamp(0rem, 5vw, 3rem) auto;
  }
  p {
    margin-top: 2px;
  }
  .part {
    padding: clamp(1.25rem, 5vw, 2rem);
  }
  .status {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-4);
    padding-block: var(--space-5);
    border-top: 1px solid var(--line);
  }
  [role='status'] {
    flex: 1 1 12rem;
  }
  .mark {
    display: grid;
    place-items: center;
    width: 2.75rem;
    height: 2.75rem;
    border-radius: 50%;
    background: var(--accent-wash);
    color: var(--accent);
    animation: breathe 1s ease-in-out infinite alternate;
  }
  .arrived {
    background: var(--accent);
    color: var(--on-accent);
    animation: none;
  }
</style>
