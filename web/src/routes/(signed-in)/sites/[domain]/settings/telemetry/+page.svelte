<script lang="ts">
  import { mutateAndReload } from '$lib/api/mutate';
  import { telemetryUpdate } from '$lib/api/telemetry';
  import { draft } from '$lib/settings/draft.svelte';
  import Field from '$lib/ui/Field.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Section from '$lib/ui/Section.svelte';
  import Switch from '$lib/ui/Switch.svelte';
  import Payload from './Payload.svelte';

  let { data } = $props();
  const saved = $derived(data.telemetry?.saved);
  const form = $derived(
    draft({
      isEnabled: saved?.isEnabled ?? false,
      endpoint: saved?.endpoint ?? '',
      killSwitchUrl: saved?.killSwitchUrl ?? '',
      signature: saved?.signature ?? '',
    }),
  );

  async function submit() {
    const addresses = {
      endpoint: form.endpoint || null,
      killSwitchUrl: form.killSwitchUrl || null,
    };
    const settings = { ...form, ...addresses };
    return (await mutateAndReload(telemetryUpdate, { settings })).problems;
  }
</script>

<Section
  title="Telemetry"
  lead="Anonymous usage figures, once a month, to a receiver that you choose."
>
  {#if data.telemetry}
    <Form action="Save" done="Saved." {submit}>
      <Switch
        name="isEnabled"
        label="Send telemetry"
        hint="For every site of this installation, apart from staging sites."
        bind:checked={form.isEnabled}
      />
      <Field
        name="endpoint"
        label="Endpoint"
        type="url"
        hint="There is no default. Nothing goes anywhere else."
        bind:value={form.endpoint}
      />
      <Field
        name="killSwitchUrl"
        label="Kill switch"
        type="url"
        hint="Optional. A text file with which the receiver can call off a send."
        bind:value={form.killSwitchUrl}
      />
      <Field
        name="signature"
        label="Signature"
        hint="Sent as a header, for a receiver that expects a certain value."
        autocomplete="off"
        required
        bind:value={form.signature}
      />
    </Form>
  {:else}
    <Notice>Only the owner of this installation can see and change telemetry.</Notice>
  {/if}
</Section>

{#if data.telemetry}
  {#key data.site.domain}<Payload site={data.site.domain} status={data.telemetry.status} />{/key}
{/if}
