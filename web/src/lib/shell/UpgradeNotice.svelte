<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { UPGRADE_POLL, upgradeProgressQuery } from '$lib/api/upkeep';
  import { formatPercent } from '$lib/format';
  import { recall, remember } from '$lib/storage';
  import Notice from '$lib/ui/Notice.svelte';
  import X from '@lucide/svelte/icons/x';

  const KEY = 'footfall-dismissed-upgrade';

  /** The start of the upgrade that was dismissed, so that the next one shows again. */
  let dismissed = $state(recall(KEY));
  const query = new Query(upgradeProgressQuery, () => ({}));
  const upgrade = $derived(query.data?.upgradeProgress);
  const isShown = $derived(!!upgrade && upgrade.startedAt !== dismissed);
  query.pollWhile(() => isShown, UPGRADE_POLL);

  function dismiss(startedAt: string) {
    dismissed = startedAt;
    remember(KEY, startedAt);
  }
</script>

{#if upgrade && isShown}
  <div>
    <Notice tone={upgrade.isStalled ? 'caution' : 'info'}>
      {#if upgrade.isStalled}
        An upgrade is held up at {formatPercent(Math.floor(upgrade.percent))}. The owner can see why
        in Settings, under Upkeep.
      {:else}
        An upgrade is running in the background, and is {formatPercent(Math.floor(upgrade.percent))} done.
      {/if}
      Visits are counted as usual.
    </Notice>
    <button
      class="button icon quiet"
      aria-label="Dismiss the upgrade notice"
      onclick={() => dismiss(upgrade.startedAt)}
    >
      <X size={16} />
    </button>
  </div>
{/if}

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: var(--space-2);
    margin-bottom: var(--space-4);
  }
</style>
