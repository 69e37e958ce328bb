<script lang="ts">
  import { page } from '$app/state';
  import { webhookDelete, webhookSecretSet } from '$lib/api/integrations';
  import { mutateAndReload } from '$lib/api/mutate';
  import { formatMoment } from '$lib/format-day';
  import ShownOnce from '$lib/settings/ShownOnce.svelte';
  import Confirm from '$lib/ui/Confirm.svelte';
  import CopyBlock from '$lib/ui/CopyBlock.svelte';
  import Field from '$lib/ui/Field.svelte';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Section from '$lib/ui/Section.svelte';
  import type { PageData } from './$types';
  import Status from './Status.svelte';

  let { site, webhook }: { site: string; webhook: PageData['webhooks'][number] } = $props();

  const guides = {
    WOOCOMMERCE: {
      lead: 'Orders without the plugin. Under WooCommerce → Settings → Advanced → Webhooks, send order created, updated, deleted and restored to this address.',
      hint: 'Leave it empty to have one generated.',
      isSecretGiven: false,
    },
    SHOPIFY: {
      lead: 'Under Settings → Notifications → Webhooks, send order creation, update and deletion and refund creation to this address, as JSON.',
      hint: 'Shopify shows it beneath its list of webhooks.',
      isSecretGiven: true,
    },
  };

  const { platform, label } = $derived(webhook);
  const guide = $derived(guides[platform]);
  let dialog = $state<'secret' | 'off'>();
  let secret = $state('');
  let generated = $state<string | null>();

  function askForSecret() {
    secret = '';
    dialog = 'secret';
  }

  async function save() {
    const given = secret.trim() || null;
    const { payload, problems } = await mutateAndReload(webhookSecretSet, {
      site,
      platform,
      secret: given,
    });
    if (problems.length === 0) generated = given ? null : payload?.secret;
    return problems;
  }

  const switchOff = async () => (await mutateAndReload(webhookDelete, { site, platform })).problems;
</script>

<Section title="{label} webhooks" lead={guide.lead}>
  <CopyBlock text={page.url.origin + webhook.path} />
  {#if generated && webhook.hasSecret}
    <ShownOnce secret={generated}>Give each webhook this secret.</ShownOnce>
  {/if}
  {#if webhook.lastError && webhook.lastErrorAt}
    <Notice tone={webhook.lastOutcome ? 'caution' : 'error'}>
      Last error, {formatMoment(webhook.lastErrorAt)}: {webhook.lastError}
    </Notice>
  {/if}
  {#if webhook.lastRefusal && webhook.lastRefusalAt}
    <Notice tone="caution">
      Turned away, {formatMoment(webhook.lastRefusalAt)}: {webhook.lastRefusal}
    </Notice>
  {/if}
  <footer>
    <div class="status">
      <Status isOn={Boolean(webhook.lastSentAt)}>
        {#if webhook.lastSentAt}
          <strong>Connected.</strong> Last sent on {formatMoment(webhook.lastSentAt)}.
          <span class="muted outcome">{webhook.lastOutcome}</span>
        {:else if webhook.hasSecret}
          <strong>Waiting</strong> for the first delivery.
        {:else}
          <strong>Off</strong> until it has a secret.
        {/if}
      </Status>
    </div>
    {#if webhook.hasSecret}
      <button class="button quiet" onclick={() => (dialog = 'off')}>Switch off</button>
    {/if}
    <button class="button" onclick={askForSecret}>
      {webhook.hasSecret ? 'Replace secret' : 'Set secret'}
    </button>
  </footer>
</Section>

{#if dialog === 'secret'}
  <FormDialog
    title="Secret for {label}"
    action="Save secret"
    submit={save}
    onclose={() => (dialog = undefined)}
  >
    {#if webhook.hasSecret}<p class="muted">The present secret stops working at once.</p>{/if}
    <Field
      name="secret"
      label="Secret"
      hint={guide.hint}
      autocomplete="off"
      spellcheck="false"
      required={guide.isSecretGiven}
      bind:value={secret}
    />
  </FormDialog>
{:else if dialog === 'off'}
  <Confirm
    title="Switch off {label} webhooks?"
    action="Forget secret"
    submit={switchOff}
    onclose={() => (dialog = undefined)}
  >
    Further deliveries are turned away. The orders that have arrived stay.
  </Confirm>
{/if}

<style>
  footer {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-3) var(--space-2);
  }
  .status {
    flex: 1 1 18rem;
  }
  .outcome {
    display: block;
  }
</style>
