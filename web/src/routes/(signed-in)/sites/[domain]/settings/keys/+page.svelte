<script lang="ts">
  import { keyCreate, keyRevoke } from '$lib/api/access';
  import { mutateAndReload } from '$lib/api/mutate';
  import { formatDay } from '$lib/format-day';
  import { describeRights, leastRights } from '$lib/settings/rights';
  import RightsFields from '$lib/settings/RightsFields.svelte';
  import ShownOnce from '$lib/settings/ShownOnce.svelte';
  import Confirm from '$lib/ui/Confirm.svelte';
  import Field from '$lib/ui/Field.svelte';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import ListTable from '$lib/ui/ListTable.svelte';
  import Section from '$lib/ui/Section.svelte';

  let { data } = $props();
  const site = $derived(data.site.domain);

  let creating = $state(false);
  let name = $state('');
  let rights = $state(leastRights);
  let created = $state<{ id: string; name: string; token: string }>();
  let revoking = $state<{ id: string; name: string }>();

  function startCreating() {
    name = '';
    rights = { ...leastRights };
    creating = true;
  }

  async function create() {
    const { payload, problems } = await mutateAndReload(keyCreate, {
      site,
      key: { name, ...rights },
    });
    if (payload?.key && payload.token) created = { ...payload.key, token: payload.token };
    return problems;
  }

  async function revoke(id: string) {
    const { problems } = await mutateAndReload(keyRevoke, { site, id });
    if (problems.length === 0 && created?.id === id) created = undefined;
    return problems;
  }
</script>

<Section title="Keys" lead="A key lets a program use this site's API, with one role.">
  {#snippet action()}<button class="button primary" onclick={startCreating}>
      New key
    </button>{/snippet}
  {#if created}
    <ShownOnce secret={created.token}>
      This is the token of <strong>{created.name}</strong>.
    </ShownOnce>
  {/if}
  <ListTable
    label="Keys"
    columns={['Key', 'Role', { label: 'Actions', kind: 'actions' }]}
    items={data.keys}
    empty="This site has no keys."
  >
    {#snippet row(key)}
      <td class:muted={key.revokedAt}>
        <strong>{key.name}</strong>
        <p class="muted"><code>{key.prefix}…</code> · {formatDay(key.createdAt)}</p>
      </td>
      <td class:muted={key.revokedAt}>{describeRights(key)}</td>
      <td class="actions">
        {#if key.revokedAt}
          <span class="badge" title={formatDay(key.revokedAt)}>Revoked</span>
        {:else}
          <button class="button" aria-label="Revoke {key.name}" onclick={() => (revoking = key)}>
            Revoke
          </button>
        {/if}
      </td>
    {/snippet}
  </ListTable>
</Section>

{#if creating}
  <FormDialog
    title="New key"
    action="Create key"
    submit={create}
    onclose={() => (creating = false)}
  >
    <Field
      name="name"
      label="Name"
      hint="What the key is for."
      autocomplete="off"
      required
      bind:value={name}
    />
    <RightsFields forKey bind:rights />
  </FormDialog>
{/if}

{#if revoking}
  {@const key = revoking}
  <Confirm
    title="Revoke {key.name}?"
    action="Revoke key"
    submit={() => revoke(key.id)}
    onclose={() => (revoking = undefined)}
  >
    Whatever uses this key stops working at once. This cannot be undone.
  </Confirm>
{/if}
