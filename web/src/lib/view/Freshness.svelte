<!-- @component Says what a page's figures lack, if anything. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import { Query, reloadQueries } from '$lib/api/query.svelte';
  import { freshnessQuery } from '$lib/api/stats';
  import { formatCount } from '$lib/format';
  import { formatMonth } from '$lib/format-day';
  import Notice from '$lib/ui/Notice.svelte';
  import NoVisitsYet from './NoVisitsYet.svelte';
  import type { View } from './view';

  let { view }: { view: View } = $props();

  const { site } = $derived(view);
  const query = new Query(freshnessQuery, () => ({ ...view.scope, isShared: !!site.share }));
  const status = $derived(query.data?.site);
</script>

{#if status?.stats.lag}
  {@const pending = formatCount(status.stats.lag.pendingHits)}
  <Notice>
    Still catching up. Pageviews not yet in these figures: {pending}.
    <button onclick={reloadQueries}>Refresh</button>
  </Notice>
{:else if status?.stats.archivedMonths.length}
  {@const months = status.stats.archivedMonths.map(formatMonth).join(', ')}
  <Notice>
    These figures leave out the visits of archived months: {months}.
    {#if site.role === 'ADMIN'}
      <a href={resolve('/(signed-in)/sites/[domain]/settings/data', { domain: site.domain })}>
        Restore them
      </a>
    {/if}
  </Notice>
{:else}
  <NoVisitsYet {site} hasArrived={!!status?.firstHitAt} />
{/if}
