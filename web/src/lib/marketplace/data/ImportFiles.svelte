<script lang="ts">
  import Section from '$lib/ui/Section.svelte';
  import FileUp from '@lucide/svelte/icons/file-up';
  import type { Store } from '../api';
  import UploadItem from './UploadItem.svelte';
  import type { Uploads } from './uploads.svelte';

  interface Props {
    uploads: Uploads;
    stores: Store[];
    hasData: boolean;
    isDragging: boolean;
  }

  let { uploads, stores, hasData, isDragging }: Props = $props();

  function onchange({ currentTarget }: { currentTarget: HTMLInputElement }) {
    uploads.add([...(currentTarget.files ?? [])]);
    currentTarget.value = '';
  }
</script>

<Section
  title={hasData ? 'Import files' : 'See what you really earn on Amazon'}
  lead="Bring the reports that you download from Seller Central, in any order. Overlapping files never count twice, and buyers' addresses are not stored."
>
  <label class:over={isDragging}>
    <FileUp size={24} color="var(--accent)" />
    <span><strong>Choose files</strong> or drop them here</span>
    <small class="muted">CSV, text, Excel or JSON, also as zip or gzip</small>
    <input class="visually-hidden" type="file" multiple {onchange} />
  </label>
  {#if uploads.list.length > 0}
    <ul aria-label="Uploads">
      {#each uploads.list as upload (upload.id)}<UploadItem {upload} {uploads} {stores} />{/each}
    </ul>
  {/if}
  {#if !hasData}
    <ol>
      <li>
        <strong>1. Sales and fees</strong>
        The date-range transaction report or a settlement report. One file is enough to start.
      </li>
      <li>
        <strong>2. Ads, stock and parents</strong>
        Sponsored ads reports for ACOS, the inventory ledger for turnover, and the business report for
        parent products.
      </li>
      <li>
        <strong>3. Your costs</strong>
        Once your SKUs are known, type in their unit costs or fill in the template.
      </li>
    </ol>
  {/if}
</Section>

<style>
  label {
    position: relative;
    display: grid;
    justify-items: center;
    gap: var(--space-1);
    padding: var(--space-5);
    border: 1px dashed var(--line-strong);
    border-radius: var(--radius);
    text-align: center;
    cursor: pointer;
  }
  label:hover,
  .over {
    border-color: var(--accent);
    background: var(--accent-wash);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  strong {
    color: var(--text);
    font-weight: 620;
  }
  ul,
  ol {
    list-style: none;
  }
  ol {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr));
    gap: var(--space-4) var(--space-5);
    color: var(--muted);
  }
  ol strong {
    display: block;
  }
</style>
