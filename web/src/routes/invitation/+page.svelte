<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { invitationAccept, invitationOfferQuery } from '$lib/api/account';
  import { mutate } from '$lib/api/mutate';
  import { Query } from '$lib/api/query.svelte';
  import { tokenOf } from '$lib/link-token';
  import { roles } from '$lib/settings/rights';
  import Shell from '$lib/shell/Shell.svelte';
  import Field from '$lib/ui/Field.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Sheet from '$lib/ui/Sheet.svelte';

  const token = $derived(tokenOf(page.url));
  const link = new Query(invitationOfferQuery, () => ({ token }));
  const offer = $derived(link.data?.invitationOffer);
  const signedInAs = $derived(link.data?.viewer?.email);
  let name = $state('');
  let password = $state('');

  async function accept(domain: string) {
    const { problems } = await mutate(invitationAccept, { token, name, password });
    if (problems.length === 0) {
      await goto(resolve('/(signed-in)/sites/[domain]', { domain }), { replaceState: true });
    }
    return problems;
  }
</script>

<Shell>
  {#if offer}
    {@const { domain, email, role, hasAccount } = offer}
    <Sheet title="Join {domain}" lead="{email} is invited with the role {roles[role].label}.">
      {#if signedInAs && signedInAs !== email}
        <Notice tone="caution">Accepting signs {signedInAs} out of this browser.</Notice>
      {/if}
      <Form action="Accept invitation" submit={() => accept(domain)}>
        <!-- Tells a password manager which entry this is. -->
        <input hidden readonly autocomplete="username" value={email} />
        {#if !hasAccount}
          <Field name="name" label="Name (optional)" autocomplete="name" bind:value={name} />
        {/if}
        {#if signedInAs !== email}
          <Field
            name="password"
            label="Password"
            type="password"
            autocomplete={hasAccount ? 'current-password' : 'new-password'}
            hint={hasAccount
              ? 'The one that you already use here.'
              : 'Choose one of at least 10 characters.'}
            required
            bind:value={password}
          />
        {/if}
      </Form>
    </Sheet>
  {:else if link.error}
    <Sheet title="This link could not be checked" lead={link.error} />
  {:else if !link.loading}
    <Sheet
      title="This link no longer works"
      lead="It is used, revoked or out of date. Ask whoever invited you for a new one."
    >
      <a class="button" href={resolve('/sign-in')}>Sign in</a>
    </Sheet>
  {/if}
</Shell>
