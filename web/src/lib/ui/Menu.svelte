<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';

  interface Props {
    /** The trigger's accessible name. It should contain the trigger's visible text. */
    label: string;
    look?: string;
    align?: 'start' | 'end';
    trigger: Snippet;
    children: Snippet;
  }

  let { label, look, align = 'end', trigger, children }: Props = $props();
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger class={['button', look]} aria-label={label}>
    {@render trigger()}
  </DropdownMenu.Trigger>
  <!-- Fixed, or a table that scrolls sideways would cut off the menus of its rows. -->
  <DropdownMenu.Content
    class="menu"
    strategy="fixed"
    aria-label={label}
    {align}
    sideOffset={6}
    collisionPadding={8}
    preventScroll={false}
    loop
  >
    {@render children()}
  </DropdownMenu.Content>
</DropdownMenu.Root>
