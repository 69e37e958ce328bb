<script lang="ts">
  import { page } from '$app/state';
  import { setParams } from '$lib/navigation';
  import Section from '$lib/ui/Section.svelte';
  import LinkProblems from '$lib/view/LinkProblems.svelte';
  import PageTitle from '$lib/view/PageTitle.svelte';
  import type { ViewedSite } from '$lib/view/view';
  import type { Layout, Store } from './api';
  import ImportFiles from './data/ImportFiles.svelte';
  import Imports from './data/Imports.svelte';
  import { Uploads } from './data/uploads.svelte';
  import Reports from './Reports.svelte';
  import { choices, readSettings } from './settings';

  let { site, stores, layout }: { site: ViewedSite; stores: Store[]; layout: Layout } = $props();
  let isDragging = $state(false);

  const { domain } = $derived(site);
  const isAdmin = $derived(site.role === 'ADMIN');
  const hasData = $derived(stores.some(({ lastDay }) => lastDay));
  const settings = $derived(readSettings(page.url.searchParams, stores));
  const timezone = $derived(settings.input.zone === 'UTC' ? 'UTC' : settings.store.timezone);
  const uploads = new Uploads(
    () => domain,
    () => setParams({ view: 'data' }),
  );

  function ondragover(event: DragEvent) {
    isDragging = isAdmin && event.dataTransfer?.types.includes('Files') === true;
    if (isDragging) event.preventDefault();
  }

  function ondrop(event: DragEvent) {
    ondragover(event);
    if (isDragging) uploads.add([...(event.dataTransfer?.files ?? [])]);
    isDragging = false;
  }
</script>

<svelte:window
  {ondragover}
  {ondrop}
  ondragleave={() => (isDragging = false)}
  onbeforeunload={(event) => uploads.isBusy && event.preventDefault()}
/>

<div class="toolbar">
  <PageTitle
    title="Marketplace"
    site={{ domain, timezone }}
    lead={hasData ? undefined : 'Profit of an Amazon store'}
  />
  {#if hasData}
    <div class="views" role="group" aria-label="View">
      {#each choices.view as { value, label } (value)}
        <button aria-pressed={value === settings.view} onclick={() => setParams({ view: value })}>
          {label}
        </button>
      {/each}
    </div>
  {/if}
</div>

<LinkProblems problems={settings.problems} />

{#if !hasData || settings.view === 'data'}
  {#if isAdmin}
    <ImportFiles {uploads} {stores} {hasData} {isDragging} />
  {:else if !hasData}
    <Section
      title="No seller files yet"
      lead="The profit report is made from the files of Seller Central."
    >
      <p>An admin of this site can import them here.</p>
    </Section>
  {/if}
  <Imports {domain} {isAdmin} {hasData} freshIds={uploads.importIds} />
{/if}
{#if hasData}<Reports {domain} {isAdmin} {stores} {layout} {settings} />{/if}

<style>
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-2);
  }
  .views {
    display: flex;
    height: var(--control);
    padding: 3px;
    border-radius: 0.625rem;
    background: var(--line);
  }
  button {
    padding-inline: var(--space-3);
    border-radius: var(--radius);
    font-weight: 560;
  }
  [aria-pressed='true'] {
    background: var(--surface);
    box-shadow: var(--shadow);
    font-weight: 620;
  }
</style>
