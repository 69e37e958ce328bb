<script lang="ts">
  import { passwordChange } from '$lib/api/account';
  import { mutate } from '$lib/api/mutate';
  import Field from '$lib/ui/Field.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Sheet from '$lib/ui/Sheet.svelte';

  let { data } = $props();
  let currentPassword = $state('');
  let newPassword = $state('');

  async function submit() {
    const { problems } = await mutate(passwordChange, { currentPassword, newPassword });
    if (problems.length === 0) currentPassword = newPassword = '';
    return problems;
  }
</script>

<Sheet title="Change your password" lead="This signs {data.viewer.email} out everywhere else.">
  <Form action="Change password" done="Password changed." {submit}>
    <!-- Tells a password manager which entry to update. -->
    <input hidden readonly autocomplete="username" value={data.viewer.email} />
    <Field
      name="currentPassword"
      label="Current password"
      type="password"
      autocomplete="current-password"
      required
      bind:value={currentPassword}
    />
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
