<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    onclose: () => void;
    /** Receives a function that closes the dialog and gives the focus back. */
    children: Snippet<[() => void]>;
  }

  let { title, onclose, children }: Props = $props();
  let dialog: HTMLDialogElement;
  const id = $props.id();

  $effect(() => dialog.showModal());
</script>

<dialog class="card" bind:this={dialog} aria-labelledby={id} closedby="any" {onclose}>
  <div class="stack">
    <h2 {id}>{title}</h2>
    {@render children(() => dialog.close())}
  </div>
</dialog>

<style>
  dialog {
    width: 23rem;
    max-width: calc(100vw - 2 * var(--space-2));
    padding: var(--gutter);
    color: inherit;
    box-shadow: var(--shadow-raised);
  }
  dialog::backdrop {
    background: #0b100f73;
  }
</style>
