<!-- @component The menu of what can be done to one card or row. -->
<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { DropdownMenu } from 'bits-ui';
  import Menu from './Menu.svelte';

  interface Props {
    name: string;
    /** By label. One that is false is left out. */
    actions: Record<string, (() => unknown) | false>;
  }

  let { name, actions }: Props = $props();
</script>

<Menu label="Manage {name}" look="icon quiet">
  {#snippet trigger()}<Ellipsis size={16} />{/snippet}
  {#each Object.entries(actions) as [label, onSelect] (label)}
    {#if onSelect}<DropdownMenu.Item class="menu-item" {onSelect}>{label}</DropdownMenu.Item>{/if}
  {/each}
</Menu>
