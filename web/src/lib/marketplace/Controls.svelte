<script lang="ts">
  import { counted } from '$lib/format';
  import { setParams } from '$lib/navigation';
  import RangePicker from '$lib/range/RangePicker.svelte';
  import Menu from '$lib/ui/Menu.svelte';
  import MenuChoices from '$lib/ui/MenuChoices.svelte';
  import MenuToggle from '$lib/ui/MenuToggle.svelte';
  import Picker from '$lib/view/Picker.svelte';
  import Package from '@lucide/svelte/icons/package';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import { DropdownMenu } from 'bits-ui';
  import type { Store } from './api';
  import ProductsDialog from './ProductsDialog.svelte';
  import { choices, type Settings } from './settings';

  interface Props {
    domain: string;
    stores: Store[];
    settings: Settings;
    onreset: () => void;
  }

  let { domain, stores, settings, onreset }: Props = $props();
  let isChoosing = $state(false);

  const { input } = $derived(settings);
  const storeChoices = $derived(
    stores
      .filter(({ marketplace, lastDay }) => lastDay ?? marketplace === input.marketplace)
      .map((store) => ({ value: store.marketplace, label: store.domain })),
  );
  const set = (name: string) => (value: string) => setParams({ [name]: value.toLowerCase() });
</script>

{#snippet toggle(name: string, label: string, isOn: boolean)}
  <MenuToggle {label} {isOn} ontoggle={(on) => setParams({ [name]: on ? 'on' : null })} />
{/snippet}

<div class="controls">
  <Picker
    name="Marketplace"
    choices={storeChoices}
    chosen={input.marketplace}
    onchoose={(value) => setParams({ marketplace: value.toLowerCase(), product: null })}
  />
  <button class="button" onclick={() => (isChoosing = true)}>
    <Package size={16} class="muted" />
    {input.products.length === 0 ? 'All products' : counted(input.products.length, 'product')}
  </button>
  {#if settings.view !== 'data'}
    <Picker
      name="Grouping"
      choices={choices.grouping}
      chosen={input.grouping ?? undefined}
      onchoose={set('grouping')}
    />
    <Picker
      name="Granularity"
      choices={choices.granularity}
      chosen={input.granularity}
      onchoose={set('granularity')}
    />
    <Menu label="Options">
      {#snippet trigger()}<Sliders size={16} class="muted" /> Options{/snippet}
      {@render toggle('previous', 'Compare with the previous period', settings.withPrevious)}
      {@render toggle('promo', 'Include promotions in ad spend', input.promoInAdSpend === true)}
      <DropdownMenu.Separator class="menu-separator" />
      <p class="muted">Attribution window</p>
      <MenuChoices
        choices={choices.window}
        chosen={choices.window.find(({ value }) => Number(value) === input.attributionWindow)
          ?.value}
        onchoose={set('window')}
      />
      <DropdownMenu.Separator class="menu-separator" />
      <p class="muted">Time zone</p>
      <MenuChoices choices={choices.zone} chosen={input.zone ?? undefined} onchoose={set('zone')} />
    </Menu>
  {/if}
  <button
    class="button icon quiet"
    title="Reset filters"
    aria-label="Reset filters"
    onclick={onreset}
  >
    <RotateCcw size={16} />
  </button>
  <div class="range"><RangePicker choice={settings.choice} today={settings.today} /></div>
</div>

{#if isChoosing}
  <ProductsDialog
    {domain}
    marketplace={input.marketplace}
    chosen={input.products}
    onclose={() => (isChoosing = false)}
  />
{/if}

<style>
  .controls {
    display: flex;
    flex-wrap: wrap;
    gap: 0.375rem;
  }
  .range {
    margin-left: auto;
  }
  p {
    padding: var(--space-1) var(--space-3);
    font-size: var(--text-xs);
    font-weight: 560;
  }
  @media (width < 44rem) {
    .controls > :global(.button:not(.icon)) {
      flex: 1 1 auto;
    }
    .range {
      width: 100%;
    }
  }
</style>
