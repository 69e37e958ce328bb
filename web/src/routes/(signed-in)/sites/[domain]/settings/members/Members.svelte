<script lang="ts">
  import { goto, invalidateAll } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { memberRemove, memberUpdate } from '$lib/api/access';
  import { passwordResetCreate } from '$lib/api/account';
  import { mutate } from '$lib/api/mutate';
  import { linkWithToken } from '$lib/link-token';
  import { describeRights, leastRights } from '$lib/settings/rights';
  import RightsFields from '$lib/settings/RightsFields.svelte';
  import ShownOnce from '$lib/settings/ShownOnce.svelte';
  import Confirm from '$lib/ui/Confirm.svelte';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import ListTable from '$lib/ui/ListTable.svelte';
  import ManageMenu from '$lib/ui/ManageMenu.svelte';
  import Section from '$lib/ui/Section.svelte';
  import type { PageData } from './$types';

  type Member = PageData['members'][number];
  type Task = 'change' | 'reset' | 'remove';

  let { site, members, viewer }: { site: string; members: Member[]; viewer: PageData['viewer'] } =
    $props();

  let open = $state<{ task: Task; member: Member }>();
  let rights = $state(leastRights);
  let resetLink = $state<{ email: string; url: string }>();

  function start(task: Task, member: Member) {
    const { role, salesGrant, marketplaceGrant } = member;
    rights = { role, salesGrant, marketplaceGrant };
    open = { task, member };
  }

  const onclose = () => (open = undefined);

  /** Someone who gives up their own admin role can no longer load this page. */
  const afterDemoting = ({ user }: Member) =>
    user.email === viewer.email ? goto(resolve('/'), { invalidateAll: true }) : invalidateAll();

  async function change(member: Member) {
    const { problems } = await mutate(memberUpdate, { site, id: member.id, ...rights });
    if (problems.length === 0)
      await (rights.role === 'ADMIN' ? invalidateAll() : afterDemoting(member));
    return problems;
  }

  async function remove(member: Member) {
    const { problems } = await mutate(memberRemove, { site, id: member.id });
    if (problems.length === 0) await afterDemoting(member);
    return problems;
  }

  async function makeResetLink(email: string) {
    const { payload, problems } = await mutate(passwordResetCreate, { email });
    if (payload?.token)
      resetLink = { email, url: linkWithToken(resolve('/reset-password'), payload.token) };
    return problems;
  }
</script>

<Section title="Members" lead="Who can open {site}, besides the owner of this server.">
  {#if resetLink}
    <ShownOnce secret={resetLink.url}>
      Send this reset link to <strong>{resetLink.email}</strong>.
    </ShownOnce>
  {/if}
  <ListTable
    label="Members"
    columns={['Person', 'Role', { label: 'Actions', kind: 'actions' }]}
    items={members}
    empty="Nobody has joined yet."
  >
    {#snippet row(member)}
      {@const { name, email } = member.user}
      <td>
        <strong>{name ?? email}</strong>
        {#if name}<p class="muted">{email}</p>{/if}
      </td>
      <td>{describeRights(member)}</td>
      <td class="actions">
        <ManageMenu
          name={email}
          actions={{
            'Change role': () => start('change', member),
            'Reset password': viewer.isOwner && (() => start('reset', member)),
            Remove: () => start('remove', member),
          }}
        />
      </td>
    {/snippet}
  </ListTable>
</Section>

{#if open}
  {@const { task, member } = open}
  {@const { email } = member.user}
  {#if task === 'change'}
    <FormDialog title="Role of {email}" action="Save" submit={() => change(member)} {onclose}>
      <RightsFields bind:rights />
    </FormDialog>
  {:else if task === 'reset'}
    <FormDialog
      title="Reset the password of {email}?"
      action="Create link"
      submit={() => makeResetLink(email)}
      {onclose}
    >
      <p class="muted">
        You get a one-time link to pass on. The old password works until the link is used.
      </p>
    </FormDialog>
  {:else}
    <Confirm title="Remove {email}?" action="Remove" submit={() => remove(member)} {onclose}>
      They lose access to {site} at once. Keys that they made work until you revoke them. Removing an
      admin expires the open invitations.
    </Confirm>
  {/if}
{/if}
