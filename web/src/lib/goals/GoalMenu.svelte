<script lang="ts">
  import Menu from '$lib/ui/Menu.svelte';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash';
  import { DropdownMenu } from 'bits-ui';

  let { title, onedit, ondelete }: { title: string; onedit: () => void; ondelete: () => void } =
    $props();
</script>

<Menu label="Manage {title}" look="icon quiet">
  {#snippet trigger()}<Ellipsis size={16} />{/snippet}
  <DropdownMenu.Item class="menu-item" onSelect={onedit}>
    <Pencil size={16} class="muted" /><span>Edit…</span>
  </DropdownMenu.Item>
  <DropdownMenu.Item class="menu-item" onSelect={ondelete}>
    <Trash size={16} class="muted" /><span>Delete…</span>
  </DropdownMenu.Item>
</Menu>
