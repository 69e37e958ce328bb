<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { DropdownMenu } from 'bits-ui';

  interface Props {
    label: string;
    isOn: boolean;
    ontoggle: (isOn: boolean) => void;
    title?: string;
    disabled?: boolean;
    closeOnSelect?: boolean;
  }

  let { label, isOn, ontoggle, ...item }: Props = $props();
</script>

<DropdownMenu.CheckboxItem class="menu-item" {...item} bind:checked={() => isOn, ontoggle}>
  <span class="truncate">{label}</span>
  {#if isOn}<Check size={16} color="var(--accent)" />{/if}
</DropdownMenu.CheckboxItem>

<style>
  span {
    flex: 1;
  }
</style>
