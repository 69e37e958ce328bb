<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { passwordReset, passwordResetQuery } from '$lib/api/account';
  import { mutate } from '$lib/api/mutate';
  import { Query } from '$lib/api/query.svelte';
  import { tokenOf } from '$lib/link-token';
  import Shell from '$lib/shell/Shell.svelte';
  import Field from '$lib/ui/Field.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Sheet from '$lib/ui/Sheet.svelte';

  const token = $derived(tokenOf(page.url));
  const link = new Query(passwordResetQuery, () => ({ token }));
  const email = $derived(link.data?.passwordResetEmail);
  let newPassword = $state('');

  async function submit() {
    const { problems } = await mutate(passwordReset, { token, newPassword });
    if (problems.length === 0) await goto(resolve('/'), { replaceState: true });
    return problems;
  }
</script>

<Shell>
  {#if email}
    <Sheet title="Choose a new password" lead="This signs {email} out everywhere else.">
      <Form action="Set password" {submit}>
        <!-- Tells a password manager which entry to update. -->
        <input hidden readonly autocomplete="username" value={email} />
        <Field
          name="newPassword"
          label="New password"
          type="password"
          autocomplete="new-password"
          hint="At least 10 characters."
          required
          bind:value={newPassword}
        />
      </Form>
    </Sheet>
  {:else if link.error}
    <Sheet title="This link could not be checked" lead={link.error} />
  {:else if !link.loading}
    <Sheet
      title="This link no longer works"
      lead="It is used or out of date. Ask the owner of this server for a new one."
    >
      <a class="button" href={resolve('/sign-in')}>Sign in</a>
    </Sheet>
  {/if}
</Shell>
