<script lang="ts">
  import { resolve } from '$app/paths';
  import { invitationCreate, invitationRevoke } from '$lib/api/access';
  import { mutateAndReload } from '$lib/api/mutate';
  import { linkWithToken } from '$lib/link-token';
  import { formatDay } from '$lib/format-day';
  import { describeRights, leastRights } from '$lib/settings/rights';
  import RightsFields from '$lib/settings/RightsFields.svelte';
  import ShownOnce from '$lib/settings/ShownOnce.svelte';
  import Confirm from '$lib/ui/Confirm.svelte';
  import Field from '$lib/ui/Field.svelte';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import ListTable from '$lib/ui/ListTable.svelte';
  import Section from '$lib/ui/Section.svelte';
  import type { PageData } from './$types';

  let { site, invitations }: { site: string; invitations: PageData['invitations'] } = $props();

  let inviting = $state(false);
  let email = $state('');
  let rights = $state(leastRights);
  let created = $state<{ id: string; email: string; link: string }>();
  let revoking = $state<{ id: string; email: string }>();

  function startInviting() {
    email = '';
    rights = { ...leastRights };
    inviting = true;
  }

  async function invite() {
    const invitation = { email, ...rights };
    const { payload, problems } = await mutateAndReload(invitationCreate, { site, invitation });
    if (payload?.invitation && payload.token) {
      created = {
        ...payload.invitation,
        link: linkWithToken(resolve('/invitation'), payload.token),
      };
    }
    return problems;
  }

  const revoke = async (id: string) =>
    (await mutateAndReload(invitationRevoke, { site, id })).problems;

  const expiry = (at: string) =>
    `${Date.parse(at) > Date.now() ? 'Expires' : 'Expired'} ${formatDay(at)}`;
</script>

<Section title="Invitations" lead="Each one is a link that works once, for you to pass on.">
  {#snippet action()}<button class="button primary" onclick={startInviting}>
      Invite someone
    </button>{/snippet}
  {#if created && invitations.some(({ id }) => id === created?.id)}
    <ShownOnce secret={created.link}>Send this link to <strong>{created.email}</strong>.</ShownOnce>
  {/if}
  <ListTable
    label="Invitations"
    columns={['Email', 'Role', { label: 'Actions', kind: 'actions' }]}
    items={invitations}
    empty="No invitations are waiting."
  >
    {#snippet row(invitation)}
      <td>
        <strong>{invitation.email}</strong>
        <p class="muted">{expiry(invitation.expiresAt)}</p>
      </td>
      <td>{describeRights(invitation)}</td>
      <td class="actions">
        <button
          class="button"
          aria-label="Revoke {invitation.email}"
          onclick={() => (revoking = invitation)}
        >
          Revoke
        </button>
      </td>
    {/snippet}
  </ListTable>
</Section>

{#if inviting}
  <FormDialog
    title="Invite someone"
    action="Create link"
    submit={invite}
    onclose={() => (inviting = false)}
  >
    <Field name="email" label="Email" type="email" autocomplete="off" required bind:value={email} />
    <RightsFields bind:rights />
  </FormDialog>
{/if}

{#if revoking}
  {@const invitation = revoking}
  <Confirm
    title="Revoke the invitation?"
    action="Revoke"
    submit={() => revoke(invitation.id)}
    onclose={() => (revoking = undefined)}
  >
    The link for {invitation.email} stops working.
  </Confirm>
{/if}
