<!-- @component Asks before something that cannot be undone, and stays open if it then fails. -->
<script lang="ts">
  import type { Problem } from '$lib/api/mutate';
  import type { Snippet } from 'svelte';
  import FormDialog from './FormDialog.svelte';

  interface Props {
    title: string;
    action: string;
    submit: () => Promise<Problem[]>;
    onclose: () => void;
    /** What will follow. */
    children: Snippet;
  }

  let { children, ...dialog }: Props = $props();
</script>

<FormDialog {...dialog} danger><p class="muted">{@render children()}</p></FormDialog>
