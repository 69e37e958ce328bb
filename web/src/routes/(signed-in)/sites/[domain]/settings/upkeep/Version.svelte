<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { installationQuery, UPGRADE_POLL } from '$lib/api/upkeep';
  import { formatPercent } from '$lib/format';
  import { formatMoment } from '$lib/format-day';
  import ListTable from '$lib/ui/ListTable.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Section from '$lib/ui/Section.svelte';

  const query = new Query(installationQuery, () => ({}));
  const installation = $derived(query.data?.installation);
  const isUpgrading = $derived(
    installation?.allowsUpgrades && installation.migrations.some(({ finishedAt }) => !finishedAt),
  );
  query.pollWhile(() => !!isUpgrading || !!query.error, UPGRADE_POLL);
</script>

<Section title="Version" lead="A new version upgrades the data of all sites when it first starts.">
  {#snippet action()}
    {#if installation}<strong>Footfall {installation.version}</strong>{/if}
  {/snippet}
  {#if query.error}
    <Notice tone="error">{query.error}</Notice>
  {:else if installation}
    {@const { allowsUpgrades, lastUpgrade, migrations } = installation}
    {#if !allowsUpgrades}
      <Notice tone="caution">Upgrades are off, because FOOTFALL_NO_UPGRADE is set.</Notice>
    {/if}
    {#if lastUpgrade}
      <p>
        {lastUpgrade.previousVersion ? `Upgraded from ${lastUpgrade.previousVersion}` : 'Installed'}
        on {formatMoment(lastUpgrade.at)}.
        {#if lastUpgrade.snapshot}
          A copy of the data from before is in <code>{lastUpgrade.snapshot}</code>.
        {/if}
      </p>
    {/if}
    {#if migrations.length > 0}
      <ListTable
        label="Background migrations"
        columns={['Background migration', { label: 'Progress', kind: 'number' }]}
        items={migrations}
      >
        {#snippet row({ id, description, percent, lastError, finishedAt })}
          <td>
            {description}
            <small class="muted">{id}</small>
            {#if lastError}<small class="failure">Failed: {lastError}</small>{/if}
          </td>
          <td class="number">
            {#if finishedAt}
              Done
            {:else}
              <progress aria-label={description} max="100" value={percent}></progress>
              {formatPercent(Math.floor(percent))}
            {/if}
          </td>
        {/snippet}
      </ListTable>
    {/if}
  {/if}
</Section>

<style>
  code {
    overflow-wrap: anywhere;
  }
  small {
    display: block;
  }
  .failure {
    color: var(--bad);
  }
  progress {
    width: 5rem;
    vertical-align: middle;
  }
</style>
