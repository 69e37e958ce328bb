<script lang="ts" generics="Value extends string">
  import Check from '@lucide/svelte/icons/check';
  import { DropdownMenu } from 'bits-ui';

  interface Props {
    choices: readonly { value: Value; label: string; badge?: string }[];
    chosen: Value | undefined;
    onchoose: (value: Value) => void;
  }

  let { choices, chosen, onchoose }: Props = $props();
</script>

<DropdownMenu.RadioGroup bind:value={() => chosen ?? '', () => {}}>
  {#each choices as { value, label, badge } (value)}
    <DropdownMenu.RadioItem class="menu-item" {value} onSelect={() => onchoose(value)}>
      <span class="truncate">{label}</span>
      {#if badge}<span class="badge">{badge}</span>{/if}
      {#if value === chosen}<span class="check"><Check size={16} /></span>{/if}
    </DropdownMenu.RadioItem>
  {/each}
</DropdownMenu.RadioGroup>

<style>
  .check {
    display: flex;
    margin-left: auto;
    color: var(--accent);
  }
</style>
