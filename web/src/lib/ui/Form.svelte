<script lang="ts">
  import type { Problem } from '$lib/api/mutate';
  import { tick, type Snippet } from 'svelte';
  import { setFieldProblem } from './form-context';
  import Notice from './Notice.svelte';

  interface Props {
    action: string;
    /** Resolves to what went wrong. A problem is shown at the last field that its path names. */
    submit: () => Promise<Problem[]>;
    /** For a form that stays on the page: what to say once it has gone through. */
    done?: string;
    danger?: boolean;
    oncancel?: () => void;
    children?: Snippet;
  }

  let { action, submit, done, danger = false, oncancel, children }: Props = $props();
  let form: HTMLFormElement | null;
  let pending = $state(false);
  let succeeded = $state(false);
  let problems = $state.raw<Problem[]>([]);

  const fieldOf = (problem: Problem) =>
    problem.field?.findLast((step) => !/^\d+$/.test(step)) ?? '';
  const general = $derived(
    problems.filter((problem) => !form?.elements.namedItem(fieldOf(problem))),
  );
  setFieldProblem((name) => problems.find((problem) => fieldOf(problem) === name));

  async function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    if (pending) return;
    pending = true;
    succeeded = false;
    problems = await submit().finally(() => (pending = false));
    succeeded = problems.length === 0;
    if (succeeded) return;
    await tick();
    form?.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }
</script>

<form class="stack" method="post" bind:this={form} {onsubmit} oninput={() => (succeeded = false)}>
  {@render children?.()}
  {#each general as problem (problem)}
    <Notice tone="error">{problem.message}</Notice>
  {/each}
  <div class:stretched={!done}>
    {#if oncancel}<button class="button" type="button" onclick={oncancel}>Cancel</button>{/if}
    <button class="button primary" class:danger class:reloading={pending} aria-disabled={pending}>
      {action}
    </button>
    {#if done}<p role="status">{succeeded ? done : ''}</p>{/if}
  </div>
</form>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-3);
    margin-top: var(--space-2);
  }
  /* A form that is taller than its dialog keeps its buttons in sight. */
  :global(dialog) form:last-child > div {
    position: sticky;
    bottom: calc(-1 * var(--gutter));
    margin: 0 calc(-1 * var(--gutter)) calc(-1 * var(--gutter));
    padding: var(--space-2) var(--gutter) var(--gutter);
    background: var(--surface);
  }
  .stretched button {
    flex: 1;
    height: 2.625rem;
  }
  p {
    color: var(--good);
    font-weight: 560;
  }
</style>
