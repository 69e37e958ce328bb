<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    wide?: boolean;
    /** It then has a Cancel button of its own, and a stray click beside it loses nothing. */
    isForm?: boolean;
    onclose: () => void;
    /** Receives a function that closes the dialog and gives the focus back. */
    children: Snippet<[() => void]>;
  }

  let { title, wide = false, isForm = false, onclose, children }: Props = $props();
  // Null once it is gone, which may be before the request of its form has ended.
  let dialog: HTMLDialogElement | null;
  const id = $props.id();

  const close = () => dialog?.close();

  $effect(() => dialog?.showModal());
</script>

<dialog
  class="card"
  class:wide
  bind:this={dialog}
  aria-labelledby={id}
  closedby={isForm ? 'closerequest' : 'any'}
  {onclose}
>
  <div class="stack">
    <h2 {id}>{title}</h2>
    {@render children(close)}
  </div>
  <!-- Last, so that the content gets the focus first. -->
  {#if !isForm}
    <button class="button icon quiet" aria-label="Close" onclick={close}><X size={16} /></button>
  {/if}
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
  button {
    position: absolute;
    inset: calc(var(--gutter) - 0.4375rem) var(--space-3) auto auto;
  }

  dialog:has(> button) h2 {
    padding-right: var(--control);
  }

  .wide {
    width: 56rem;
  }
  dialog::backdrop {
    background: #0b100f73;
  }
</style>
