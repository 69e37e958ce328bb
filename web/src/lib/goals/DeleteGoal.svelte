<script lang="ts">
  import { invalidateAll } from '$app/navigation';
  import { page } from '$app/state';
  import { goalDelete } from '$lib/api/goals';
  import { mutate } from '$lib/api/mutate';
  import { navigate } from '$lib/navigation';
  import Confirm from '$lib/ui/Confirm.svelte';
  import { GOAL_FILTER } from '$lib/view/catalogue';
  import type { Goal } from './goal';

  let { site, goal, onclose }: { site: string; goal: Goal; onclose: () => void } = $props();

  async function remove() {
    const { problems } = await mutate(goalDelete, { site, id: goal.id });
    if (problems.length > 0) return problems;
    const url = new URL(page.url);
    for (const sign of ['', '!']) {
      url.searchParams.delete('filter', `${GOAL_FILTER}:${sign}${goal.id}`);
    }
    await navigate(url, { replaceState: true, noScroll: true, keepFocus: true });
    await invalidateAll();
    return [];
  }
</script>

<Confirm title="Delete “{goal.title}”?" action="Delete goal" submit={remove} {onclose}>
  All its completions are deleted too, and this cannot be undone. To stop counting and keep them,
  make the goal inactive instead.
</Confirm>
