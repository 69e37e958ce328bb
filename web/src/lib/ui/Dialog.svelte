<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    wide?: boolean;
    onclose: () => void;
    /** Receives a function that closes the dialog and gives the focus back. */
    children: Snippet<[() => void]>;
  }

  let { title, wide = false, onclose, children }: Props = $props();
  let dialog: HTMLDialogElement;
  const id = $props.id();

  $effect(() => dialog.showModal());
</script>

<dialog class="card" class:wide bind:this={dialog} aria-labelledby={id} closedby="any" {onclose}>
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
    scroll-padding-bottom: 5rem;
    color: inherit;
    overflow-wrap: anywhere;
    box-shadow: var(--shadow-raised);
  }
  .wide {
    width: 56rem;
  }
  dialog::backdrop {
    background: #0b100f73;
  }
</style>
