<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import Menu from '$lib/ui/Menu.svelte';
  import MenuChoices from '$lib/ui/MenuChoices.svelte';
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import Plus from '@lucide/svelte/icons/plus';
  import { DropdownMenu } from 'bits-ui';

  interface Props {
    sites: { domain: string; isDemo: boolean }[];
    current: string | undefined;
    canAdd: boolean;
  }

  let { sites, current, canAdd }: Props = $props();
  const shown = $derived(current ?? 'Your sites');
  const choices = $derived(
    sites.map(({ domain, isDemo }) => ({
      value: domain,
      label: domain,
      badge: isDemo ? 'Demo' : undefined,
    })),
  );
  const open = (domain: string) => goto(resolve('/(signed-in)/sites/[domain]', { domain }));
</script>

<Menu label="Switch site: {shown}" look="quiet" align="start">
  {#snippet trigger()}
    <span class="truncate">{shown}</span>
    <ChevronsUpDown size={14} class="muted" />
  {/snippet}
  <MenuChoices {choices} chosen={current} onchoose={open} />
  {#if canAdd}
    <DropdownMenu.Separator class="menu-separator" />
    <DropdownMenu.Item class="menu-item" onSelect={() => goto(resolve('/add-site'))}>
      <Plus size={16} /> Add a site
    </DropdownMenu.Item>
  {/if}
</Menu>

<style>
  span {
    font-size: var(--text-md);
    font-weight: 620;
  }
</style>
