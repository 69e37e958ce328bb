<!-- @component A form in a dialog, which closes once the form has gone through. -->
<script lang="ts">
  import type { Problem } from '$lib/api/mutate';
  import type { Snippet } from 'svelte';
  import Dialog from './Dialog.svelte';
  import Form from './Form.svelte';

  interface Props {
    title: string;
    action: string;
    danger?: boolean;
    wide?: boolean;
    submit: () => Promise<Problem[]>;
    onclose: () => void;
    children: Snippet;
  }

  let { title, action, danger, wide, submit, onclose, children: fields }: Props = $props();

  async function submitThen(close: () => void) {
    const problems = await submit();
    if (problems.length === 0) close();
    return problems;
  }
</script>

<Dialog {title} {wide} isForm {onclose}>
  {#snippet children(close)}
    <Form {action} {danger} submit={() => submitThen(close)} oncancel={close}>
      {@render fields()}
    </Form>
  {/snippet}
</Dialog>
