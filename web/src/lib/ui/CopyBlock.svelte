<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Copy from '@lucide/svelte/icons/copy';

  let { text }: { text: string } = $props();
  let code: HTMLElement;
  let outcome = $state<'Copied' | 'Selected'>();

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      outcome = 'Copied';
    } catch {
      // Plain HTTP has no clipboard API, so leave the text ready for the keyboard.
      getSelection()?.selectAllChildren(code);
      outcome = 'Selected';
    }
  }

  $effect(() => {
    if (!outcome) return;
    const timer = setTimeout(() => (outcome = undefined), 2500);
    return () => clearTimeout(timer);
  });
</script>

<div>
  <code bind:this={code}>{text}</code>
  <button class="button" type="button" onclick={copy}>
    {#if outcome}<Check size={16} />{:else}<Copy size={16} />{/if}
    <span aria-live="polite">{outcome ?? 'Copy'}</span>
  </button>
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-3) var(--space-4);
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--page);
  }
  code {
    flex: 1 1 16rem;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
    user-select: all;
  }
  button {
    width: 6.5rem;
  }
</style>
