<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { formatMoment } from '$lib/format-day';
  import CopyBlock from '$lib/ui/CopyBlock.svelte';
  import ListTable from '$lib/ui/ListTable.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Section from '$lib/ui/Section.svelte';
  import Download from '@lucide/svelte/icons/download';
  import type { PageData } from './$types';
  import Status from './Status.svelte';

  interface Props {
    site: string;
    currency: string;
    connector: PageData['connector'];
  }

  let { site, currency, connector }: Props = $props();
</script>

<Section
  title="WordPress"
  lead="A plugin that adds the tracker, and sends hooks, carts and orders."
>
  {#snippet action()}
    <a class="button" href="/footfall-wordpress.zip" rel="external" download>
      <Download size={16} />Download plugin
    </a>
  {/snippet}
  {#if connector}
    <Status isOn>
      <strong>Connected.</strong>
      Version {connector.version} last reported on {formatMoment(connector.reportedAt)}.
    </Status>
    {#if connector.lastError && connector.lastErrorAt}
      <Notice tone="error">{formatMoment(connector.lastErrorAt)}: {connector.lastError}</Notice>
    {/if}
    {#if connector.currency && connector.currency !== currency}
      <Notice tone="caution">
        The shop sells in {connector.currency} and this site counts in {currency}, so its orders are
        refused. The site's currency can be changed until it has an order.
        <a href={resolve('/(signed-in)/sites/[domain]/settings', { domain: site })}>
          General settings
        </a>
      </Notice>
    {/if}
    <ListTable
      label="Active plugins"
      columns={['Active plugin', 'Last order or goal']}
      items={connector.integrations}
      empty="None of the plugins that Footfall knows is active."
    >
      {#snippet row({ label, lastSentAt })}
        <td><strong>{label}</strong></td>
        <td class:muted={!lastSentAt}>{lastSentAt ? formatMoment(lastSentAt) : 'None'}</td>
      {/snippet}
    </ListTable>
  {:else}
    <Status isOn={false}>
      <strong>Not connected.</strong>
      Upload the plugin to WordPress, then give it this address and an
      <a href={resolve('/(signed-in)/sites/[domain]/settings/keys', { domain: site })}>
        ingest key
      </a>.
    </Status>
    <CopyBlock text={page.url.origin} />
  {/if}
</Section>
