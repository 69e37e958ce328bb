<script lang="ts">
  import { resolve } from '$app/paths';
  import { mutateAndReload } from '$lib/api/mutate';
  import { formatRange } from '$lib/format';
  import type { ShareLinkInput } from '$lib/generated/graphql';
  import { linkWithToken } from '$lib/link-token';
  import { formatDay, formatMoment } from '$lib/format-day';
  import ShownOnce from '$lib/settings/ShownOnce.svelte';
  import { shareLinkCreate, shareLinkRevoke } from '$lib/share/api';
  import { describeFilter, tabsAmong } from '$lib/share/wording';
  import Confirm from '$lib/ui/Confirm.svelte';
  import CopyBlock from '$lib/ui/CopyBlock.svelte';
  import ListTable from '$lib/ui/ListTable.svelte';
  import Section from '$lib/ui/Section.svelte';
  import LinkEditor from './LinkEditor.svelte';

  let { data } = $props();
  const site = $derived(data.site.domain);

  type Link = (typeof data.links)[number];

  let creating = $state(false);
  let created = $state<{ id: string; url: string }>();
  let revoking = $state.raw<Link>();

  const nameOf = ({ name, createdAt }: Link) => name ?? `Link of ${formatDay(createdAt)}`;
  const lock = (canChange: boolean) => (canChange ? '' : ' (locked)');
  const frameFor = (url: string) =>
    `<iframe src="${url}" title="Statistics" width="100%" height="900" style="border: 0"></iframe>`;

  function lifeOf({ revokedAt, expiresAt, isActive }: Link) {
    if (revokedAt) return `Revoked ${formatMoment(revokedAt)}`;
    if (!expiresAt) return 'Never expires';
    return `${isActive ? 'Expires' : 'Expired'} ${formatMoment(expiresAt)}`;
  }

  async function create(link: ShareLinkInput) {
    const { payload, problems } = await mutateAndReload(shareLinkCreate, { site, link });
    if (payload?.shareLink && payload.token) {
      created = { id: payload.shareLink.id, url: linkWithToken(resolve('/share'), payload.token) };
    }
    return problems;
  }

  async function revoke(id: string) {
    const { problems } = await mutateAndReload(shareLinkRevoke, { site, id });
    if (problems.length === 0 && created?.id === id) created = undefined;
    return problems;
  }
</script>

<Section title="Share links" lead="A share link shows some reports to anyone who has it.">
  {#snippet action()}
    <button class="button primary" onclick={() => (creating = true)}>New link</button>
  {/snippet}
  {#if created}
    <ShownOnce secret={created.url}>This is the new link.</ShownOnce>
    <p class="muted">To embed it in a page:</p>
    <CopyBlock text={frameFor(created.url)} />
  {/if}
  <ListTable
    label="Share links"
    columns={['Link', 'Shows', { label: 'Actions', kind: 'actions' }]}
    items={data.links}
    empty="This site has no share links."
  >
    {#snippet row(link)}
      <td class:muted={!link.isActive}>
        <strong>{nameOf(link)}</strong>
        <p class="muted">{lifeOf(link)}{link.hasPassword ? ' · Password' : ''}</p>
      </td>
      <td class:muted={!link.isActive}>
        {tabsAmong(link.tabs)
          .map(({ label }) => label)
          .join(', ')}
        <p class="muted">
          {link.range ? formatRange(link.range) : 'Last 30 days'}{lock(link.canChangeDate)} ·
          {describeFilter(link.filter, data.catalogue) || 'No filter'}{lock(link.canFilter)}
        </p>
      </td>
      <td class="actions">
        {#if link.isActive}
          <button
            class="button"
            aria-label="Revoke {nameOf(link)}"
            onclick={() => (revoking = link)}
          >
            Revoke
          </button>
        {:else}
          <span class="badge">{link.revokedAt ? 'Revoked' : 'Expired'}</span>
        {/if}
      </td>
    {/snippet}
  </ListTable>
</Section>

{#if creating}
  <LinkEditor segments={data.segments} {create} onclose={() => (creating = false)} />
{/if}

{#if revoking}
  {@const link = revoking}
  <Confirm
    title="Revoke {nameOf(link)}?"
    action="Revoke link"
    submit={() => revoke(link.id)}
    onclose={() => (revoking = undefined)}
  >
    It stops working at once, also where it is embedded. This cannot be undone.
  </Confirm>
{/if}
