<script lang="ts">
  import { remember } from '$lib/storage';
  import Menu from '$lib/ui/Menu.svelte';
  import MenuChoices from '$lib/ui/MenuChoices.svelte';
  import Moon from '@lucide/svelte/icons/moon';
  import Sun from '@lucide/svelte/icons/sun';
  import { MediaQuery } from 'svelte/reactivity';

  const choices = [
    { value: 'system', label: 'Follow the system' },
    { value: 'light', label: 'Light' },
    { value: 'dark', label: 'Dark' },
  ];

  // static/theme.js has restored the last choice by now.
  const { dataset } = document.documentElement;
  let theme = $state(dataset.theme ?? 'system');
  const systemIsDark = new MediaQuery('prefers-color-scheme: dark');
  const dark = $derived(theme === 'system' ? systemIsDark.current : theme === 'dark');

  function choose(value: string) {
    theme = dataset.theme = value;
    remember('footfall-theme', value);
  }
</script>

<Menu label="Theme" look="quiet icon">
  {#snippet trigger()}
    {#if dark}<Moon size={18} />{:else}<Sun size={18} />{/if}
  {/snippet}
  <MenuChoices {choices} chosen={theme} onchoose={choose} />
</Menu>
