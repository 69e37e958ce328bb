<script lang="ts">
  import { formatCount } from '$lib/format';
  import type { DropReason } from '$lib/generated/graphql';
  import { draft, linesOf } from '$lib/settings/draft.svelte';
  import SettingsForm from '$lib/settings/SettingsForm.svelte';
  import Field from '$lib/ui/Field.svelte';
  import ListTable from '$lib/ui/ListTable.svelte';
  import Section from '$lib/ui/Section.svelte';

  let { data } = $props();

  const reasons: Record<DropReason, string> = {
    BOT: 'Bots and scripts',
    REFERRER_SPAM: 'Referrer spam',
    BLOCKED_IP: 'Excluded IP addresses',
    EXCLUDED_PATH: 'Excluded paths',
    FOREIGN_HOST: 'Pages on other hosts',
    DO_NOT_TRACK: 'Do Not Track',
    GLOBAL_PRIVACY_CONTROL: 'Global Privacy Control',
    TOO_MANY_EVENTS: 'Events past the limit of one pageview',
  };

  const form = $derived(
    draft({
      ranges: data.settings.blockedIpRanges.join('\n'),
      paths: data.settings.excludedPaths.join('\n'),
    }),
  );
  const settings = $derived({
    blockedIpRanges: linesOf(form.ranges),
    excludedPaths: linesOf(form.paths),
  });
</script>

<Section title="Exclusions" lead="Visits to leave out from now on. What is already counted stays.">
  <SettingsForm site={data.site.domain} {settings}>
    <Field
      name="blockedIpRanges"
      label="IP addresses and ranges"
      hint="One on each line, such as 203.0.113.7 or 2001:db8::/32."
      rows={3}
      bind:value={form.ranges}
    />
    <Field
      name="excludedPaths"
      label="Paths"
      hint="One on each line. A final * matches any rest, as in /admin/*."
      rows={3}
      bind:value={form.paths}
    />
  </SettingsForm>
</Section>

<Section
  title="Left out so far"
  lead="Hits since the site was added. One pageview can send several."
>
  <ListTable
    label="Hits left out"
    columns={['Reason', { label: 'Hits', kind: 'number' }]}
    items={data.droppedHits.map(({ reason, count }) => ({ id: reason, count }))}
  >
    {#snippet row({ id, count })}
      <td>{reasons[id]}</td>
      <td class="number">{formatCount(count)}</td>
    {/snippet}
  </ListTable>
</Section>
