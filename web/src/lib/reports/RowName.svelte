<script lang="ts">
  import type { RowLabel } from './labels';

  interface Props {
    label: RowLabel;
    /** The length of the bar behind the name, from 0 to 1. */
    share?: number;
    onclick?: () => void;
  }

  let { label, share, onclick }: Props = $props();
  const { text, mark: Mark } = $derived(label);
</script>

{#snippet name()}
  {#if share !== undefined}<span class="bar" style:--share={share}></span>{/if}
  {#if Mark}
    <span class="mark" aria-hidden="true">
      {#if typeof Mark === 'string'}{Mark}{:else}<Mark size={16} class="muted" />{/if}
    </span>
  {/if}
  <bdi class="truncate" title={text}>{text}</bdi>
{/snippet}

{#if onclick}
  <button class="name" type="button" {onclick}>{@render name()}</button>
{:else}
  <div class="name">{@render name()}</div>
{/if}

<style>
  .name {
    position: relative;
    display: flex;
    align-items: center;
    gap: var(--space-2);
    width: 100%;
    height: 1.875rem;
    padding-inline: 0.625rem;
    border-radius: 0.375rem;
    outline-offset: -2px;
    isolation: isolate;
  }
  button:hover bdi {
    text-decoration: underline;
    text-underline-offset: 0.2em;
  }
  .bar {
    position: absolute;
    inset: 0 auto 0 0;
    z-index: -1;
    width: max(3px, var(--share) * 100%);
    border-radius: inherit;
    background: var(--accent-wash);
    transition: width 200ms;
  }
  .mark {
    display: flex;
    flex: none;
    justify-content: center;
    width: 1.125rem;
  }
</style>
