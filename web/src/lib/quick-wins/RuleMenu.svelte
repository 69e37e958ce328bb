<script lang="ts">
  import { mutateAndReload, type Problem } from '$lib/api/mutate';
  import { quickWinDismiss, quickWinRestore, quickWinSnooze } from '$lib/api/quick-wins';
  import Menu from '$lib/ui/Menu.svelte';
  import Clock from '@lucide/svelte/icons/clock';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Pencil from '@lucide/svelte/icons/pencil';
  import { DropdownMenu } from 'bits-ui';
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
  const target = $derived({ site, rule: win.rule });
  const snooze = () => mutateAndReload(quickWinSnooze, { ...target, days: SNOOZE_DAYS });
  const dismiss = () => mutateAndReload(quickWinDismiss, target);
  const restore = () => mutateAndReload(quickWinRestore, target);
</script>

<Menu label="Manage {win.title}" look="icon quiet">
  {#snippet trigger()}<Ellipsis size={16} />{/snippet}
  {#if win.state === 'ACTIVE'}
    <DropdownMenu.Item class="menu-item" onSelect={() => run(snooze)}>
      <Clock size={16} class="muted" /><span>Snooze for {SNOOZE_DAYS} days</span>
    </DropdownMenu.Item>
    <DropdownMenu.Item class="menu-item" onSelect={() => run(dismiss)}>
      <EyeOff size={16} class="muted" /><span>Dismiss</span>
    </DropdownMenu.Item>
  {:else}
    <DropdownMenu.Item class="menu-item" onSelect={() => run(restore)}>
      <Eye size={16} class="muted" /><span>Restore</span>
    </DropdownMenu.Item>
  {/if}
  <DropdownMenu.Item class="menu-item" onSelect={onedit}>
    <Pencil size={16} class="muted" /><span>Edit threshold…</span>
  </DropdownMenu.Item>
</Menu>
