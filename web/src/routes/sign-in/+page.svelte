<script lang="ts">
  import { page } from '$app/state';
  import { userSignIn } from '$lib/api/account';
  import { mutate } from '$lib/api/mutate';
  import { afterSignIn } from '$lib/api/sign-in-path';
  import { navigate } from '$lib/navigation';
  import Shell from '$lib/shell/Shell.svelte';
  import Field from '$lib/ui/Field.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Sheet from '$lib/ui/Sheet.svelte';

  let email = $state('');
  let password = $state('');

  async function submit() {
    const { problems } = await mutate(userSignIn, { email, password });
    if (problems.length === 0) await navigate(afterSignIn(page.url), { replaceState: true });
    return problems;
  }
</script>

<Shell>
  <Sheet title="Sign in" lead="See who has been by.">
    <Form action="Sign in" {submit}>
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
        autocomplete="current-password"
        required
        bind:value={password}
      />
    </Form>
  </Sheet>
</Shell>
