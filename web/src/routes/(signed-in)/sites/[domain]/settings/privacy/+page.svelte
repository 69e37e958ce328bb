<script lang="ts">
  import { draft } from '$lib/settings/draft.svelte';
  import SettingsForm from '$lib/settings/SettingsForm.svelte';
  import Section from '$lib/ui/Section.svelte';
  import Switch from '$lib/ui/Switch.svelte';

  let { data } = $props();

  const switches = [
    {
      name: 'cookieless',
      label: 'Cookieless',
      hint: 'Store nothing in the browser. Someone who comes back on another day counts as a new visitor.',
    },
    {
      name: 'waitForConsent',
      label: 'Wait for consent',
      hint: 'Store and send nothing until your page calls footfall.consent(true).',
    },
    {
      name: 'respectDoNotTrack',
      label: 'Respect Do Not Track',
      hint: 'Leave out browsers that send this signal.',
    },
    {
      name: 'respectGlobalPrivacyControl',
      label: 'Respect Global Privacy Control',
      hint: 'Leave out browsers that send this signal.',
    },
    {
      name: 'hashRouting',
      label: 'Hash routing',
      hint: 'Keep the part of an address after #, so that /#/about is a page of its own.',
    },
  ] as const;

  const form = $derived(draft(data.settings));
  const settings = $derived(Object.fromEntries(switches.map(({ name }) => [name, form[name]])));
</script>

<Section title="Privacy" lead="The script follows these settings, so its tag stays as it is.">
  <SettingsForm site={data.site.domain} {settings}>
    {#each switches as option (option.name)}
      <Switch {...option} bind:checked={form[option.name]} />
    {/each}
  </SettingsForm>
</Section>
