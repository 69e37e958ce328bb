<script lang="ts">
  interface Props {
    /** The cursors that led to this page. */
    trail: string[];
    pageInfo: { hasNextPage: boolean; endCursor?: string | null };
  }

  let { trail = $bindable(), pageInfo }: Props = $props();
  const next = $derived(
    pageInfo.hasNextPage && pageInfo.endCursor !== trail.at(-1) ? pageInfo.endCursor : undefined,
  );
</script>

{#if trail.length > 0 || pageInfo.hasNextPage}
  <div>
    <button
      class="button"
      disabled={trail.length === 0}
      onclick={() => (trail = trail.slice(0, -1))}
    >
      Previous
    </button>
    <button class="button" disabled={!next} onclick={() => next && (trail = [...trail, next])}>
      Next
    </button>
  </div>
{/if}

<style>
  div {
    display: flex;
    justify-content: end;
    gap: 0.375rem;
  }
</style>
