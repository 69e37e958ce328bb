<script lang="ts">
  import { formatRange } from '$lib/format';
  import type { DateRange } from '$lib/generated/graphql';
  import { setParams } from '$lib/navigation';
  import Menu from '$lib/ui/Menu.svelte';
  import MenuChoices from '$lib/ui/MenuChoices.svelte';
  import type { CalendarDate } from '@internationalized/date';
  import Calendar from '@lucide/svelte/icons/calendar';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { DropdownMenu } from 'bits-ui';
  import { customParams, presetParams, presets, shiftRange, type RangeChoice } from './range';
  import RangeDialog from './RangeDialog.svelte';

  let { choice, today }: { choice: RangeChoice; today: CalendarDate } = $props();
  let customising = $state(false);

  const label = $derived(choice.preset?.label ?? formatRange(choice.range));
  const later = $derived(shiftRange(choice.range, 1));
  const show = (range: DateRange) => setParams(customParams(range));
</script>

<div class="picker">
  <Menu label="Date range: {label}">
    {#snippet trigger()}
      <Calendar size={16} class="muted" />
      <span class="truncate">{label}</span>
      <ChevronDown size={16} class="muted" />
    {/snippet}
    <MenuChoices
      choices={presets}
      chosen={choice.preset?.value}
      onchoose={(preset) => setParams(presetParams(preset))}
    />
    <DropdownMenu.Separator class="menu-separator" />
    <DropdownMenu.Item class="menu-item" onSelect={() => (customising = true)}>
      Custom range…
    </DropdownMenu.Item>
  </Menu>
  <button
    class="button icon"
    aria-label="Earlier period"
    onclick={() => show(shiftRange(choice.range, -1))}
  >
    <ChevronLeft size={16} />
  </button>
  <button
    class="button icon"
    aria-label="Later period"
    disabled={later.from > today.toString()}
    onclick={() => show(later)}
  >
    <ChevronRight size={16} />
  </button>
</div>

{#if customising}
  <RangeDialog
    title="Custom range"
    range={choice.range}
    {today}
    onapply={show}
    onclose={() => (customising = false)}
  />
{/if}

<style>
  .picker {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto;
    gap: 0.375rem;
  }
  span {
    flex: 1;
    min-width: 6.5rem;
    text-align: left;
  }
</style>
