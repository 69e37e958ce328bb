<script lang="ts">
  import { mutateAndReload, type Problem } from '$lib/api/mutate';
  import { quickWinDismiss, quickWinRestore, quickWinSnooze } from '$lib/api/quick-wins';
  import ManageMenu from '$lib/ui/ManageMenu.svelte';
  import type { QuickWin } from './quick-win';

  interface Props {
    site: string;
    win: QuickWin;
    /** Makes a change, and shows what went wrong with it. */
    run: (change: () => Promise<{ problems: Problem[] }>) => unknown;
    onedit: () => void;
  }

  let { site, win, run, onedit }: Props = $props();

  const SNOOZE_DAYS = 30;
  const isActive = $derived(win.state === 'ACTIVE');
  const target = $derived({ site, rule: win.rule });
  const snooze = () => mutateAndReload(quickWinSnooze, { ...target, days: SNOOZE_DAYS });
  const dismiss = () => mutateAndReload(quickWinDismiss, target);
  const restore = () => mutateAndReload(quickWinRestore, target);
</script>

<ManageMenu
  name={win.title}
  actions={{
    [`Snooze for ${SNOOZE_DAYS} days`]: isActive && (() => run(snooze)),
    Dismiss: isActive && (() => run(dismiss)),
    Restore: !isActive && (() => run(restore)),
    'Edit threshold…': onedit,
  }}
/>
