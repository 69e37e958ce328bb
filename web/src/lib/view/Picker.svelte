<script lang="ts" generics="Value extends string">
  import Menu from '$lib/ui/Menu.svelte';
  import MenuChoices from '$lib/ui/MenuChoices.svelte';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';

  interface Props {
    name: string;
    /** On the button. By default the label of the chosen one. */
    text?: string;
    look?: string;
    choices: readonly { value: Value; label: string }[];
    chosen: Value | undefined;
    onchoose: (value: Value) => void;
  }

  let { name, text, look, choices, chosen, onchoose }: Props = $props();
  const shown = $derived(text ?? choices.find(({ value }) => value === chosen)?.label);
</script>

<Menu label="{name}: {shown}" {look}>
  {#snippet trigger()}
    <span class="truncate">{shown}</span>
    <ChevronDown size={16} class="muted" />
  {/snippet}
  <MenuChoices {choices} {chosen} {onchoose} />
</Menu>
