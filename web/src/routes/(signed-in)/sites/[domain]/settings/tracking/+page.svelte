<script lang="ts">
  import { draft } from '$lib/settings/draft.svelte';
  import SettingsForm from '$lib/settings/SettingsForm.svelte';
  import Field from '$lib/ui/Field.svelte';
  import Section from '$lib/ui/Section.svelte';
  import Switch from '$lib/ui/Switch.svelte';

  let { data } = $props();

  const switches = [
    {
      name: 'trackTaggedElements',
      label: 'Tagged elements',
      hint: 'Send an event when an element with data-footfall-event="name" is clicked, or such a form is sent.',
    },
    {
      name: 'trackOutboundLinks',
      label: 'Outbound links',
      hint: 'Clicks on links to other sites, with the address but not its query.',
    },
    {
      name: 'trackDownloads',
      label: 'Downloads',
      hint: 'Clicks on links to documents, archives, installers and media files.',
    },
    {
      name: 'trackForms',
      label: 'Form submissions',
      hint: 'Which form was sent. Nothing that was typed into it.',
    },
    {
      name: 'trackNotFound',
      label: '404 pages',
      hint: 'Pages that were answered with 404, or whose page type is 404.',
    },
    {
      name: 'trackWebVitals',
      label: 'Web vitals',
      hint: 'How fast pages load and respond, and how much they shift: LCP, INP and CLS.',
    },
  ] as const;

  const form = $derived(
    draft({ ...data.settings, search: data.settings.searchParameters.join(', ') }),
  );
  const settings = $derived({
    ...Object.fromEntries(switches.map(({ name }) => [name, form[name]])),
    searchParameters: form.search.split(/[\s,]+/).filter(Boolean),
  });
</script>

<Section
  title="Tracking"
  lead="What the script counts besides pageviews. The code for these loads later, and only when it is needed."
>
  <SettingsForm site={data.site.domain} {settings}>
    {#each switches as option (option.name)}
      <Switch {...option} bind:checked={form[option.name]} />
    {/each}
    <Field
      name="searchParameters"
      label="Site search"
      hint="The URL parameters that hold a search term, such as q, s. Leave it empty to count no searches."
      autocomplete="off"
      autocapitalize="none"
      spellcheck="false"
      bind:value={form.search}
    />
  </SettingsForm>
</Section>
