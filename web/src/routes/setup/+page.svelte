<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { ownerCreate } from '$lib/api/account';
  import { mutate } from '$lib/api/mutate';
  import { tokenOf } from '$lib/link-token';
  import Shell from '$lib/shell/Shell.svelte';
  import Field from '$lib/ui/Field.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Sheet from '$lib/ui/Sheet.svelte';

  const token = $derived(tokenOf(page.url));
  let name = $state('');
  let email = $state('');
  let password = $state('');

  async function submit() {
    const account = { name: name.trim() || null, email, password };
    const { problems } = await mutate(ownerCreate, { token, account });
    if (problems.length === 0) await goto(resolve('/'), { replaceState: true });
    return problems;
  }
</script>

<Shell>
  {#if token}
    <Sheet title="Welcome to Footfall" lead="Create the account that owns this server.">
      <Form action="Create account" {submit}>
        <Field name="name" label="Name (optional)" autocomplete="name" bind:value={name} />
        <Field
          name="email"
          label="Email"
          type="email"
          autocomplete="username"
          required
          bind:value={email}
        />
        <Field
          name="password"
          label="Password"
          type="password"
          autocomplete="new-password"
          hint="At least 10 characters."
          required
          bind:value={password}
        />
      </Form>
    </Sheet>
  {:else}
    <Sheet
      title="Open your setup link"
      lead="This server has no owner yet. When it started, it printed a one-time link in its terminal. Open that link to create your account."
    />
  {/if}
</Shell>
