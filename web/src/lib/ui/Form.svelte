<script lang="ts">
  import type { Problem } from '$lib/api/mutate';
  import { tick, type Snippet } from 'svelte';
  import { setFieldProblem } from './form-context';
  import Notice from './Notice.svelte';

  interface Props {
    action: string;
    /** Resolves to what went wrong. A problem is shown at the field that its path ends in. */
    submit: () => Promise<Problem[]>;
    children: Snippet;
  }

  let { action, submit, children }: Props = $props();
  let form: HTMLFormElement;
  let pending = $state(false);
  let problems = $state.raw<Problem[]>([]);

  const fieldOf = (problem: Problem) => problem.field?.at(-1) ?? '';
  const general = $derived(
    problems.filter((problem) => !form.elements.namedItem(fieldOf(problem))),
  );
  setFieldProblem((name) => problems.find((problem) => fieldOf(problem) === name));

  async function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    if (pending) return;
    pending = true;
    problems = await submit().finally(() => (pending = false));
    if (problems.length === 0) return;
    await tick();
    form.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }
</script>

<form class="stack" method="post" bind:this={form} {onsubmit}>
  {@render children()}
  {#each general as problem (problem)}
    <Notice tone="error">{problem.message}</Notice>
  {/each}
  <button class="button primary" class:reloading={pending} aria-disabled={pending}>{action}</button>
</form>

<style>
  button {
    height: 2.625rem;
    margin-top: var(--space-2);
  }
</style>
