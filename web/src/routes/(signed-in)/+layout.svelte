<script lang="ts">
  import { page } from '$app/state';
  import AccountMenu from '$lib/shell/AccountMenu.svelte';
  import Shell from '$lib/shell/Shell.svelte';
  import SiteSwitcher from '$lib/shell/SiteSwitcher.svelte';
  import SiteTabs from '$lib/shell/SiteTabs.svelte';
  import UpgradeNotice from '$lib/shell/UpgradeNotice.svelte';

  let { data, children } = $props();
  const site = $derived(page.data.site);
</script>

{#snippet switcher()}
  <SiteSwitcher sites={data.sites} current={site?.domain} canAdd={data.viewer.isOwner} />
{/snippet}

<Shell switcher={data.sites.length > 0 ? switcher : undefined}>
  {#snippet tabs()}
    {#if site}<SiteTabs {site} />{/if}
  {/snippet}
  {#snippet account()}<AccountMenu viewer={data.viewer} />{/snippet}
  <UpgradeNotice />
  {@render children()}
</Shell>
