<script lang="ts">
  import { draft, linesOf } from '$lib/settings/draft.svelte';
  import SettingsForm from '$lib/settings/SettingsForm.svelte';
  import Field from '$lib/ui/Field.svelte';
  import Section from '$lib/ui/Section.svelte';
  import { currencies, zones } from '../../../add-site/options';
  import DeleteSite from './DeleteSite.svelte';

  let { data } = $props();

  const form = $derived(
    draft({
      timezone: data.site.timezone,
      currency: data.settings.currency,
      hosts: data.settings.hosts.join('\n'),
      bounceSeconds: String(data.settings.bounceThreshold / 1000),
    }),
  );
  const settings = $derived({
    timezone: form.timezone,
    currency: form.currency,
    hosts: linesOf(form.hosts),
    bounceThreshold: Math.round(Number(form.bounceSeconds) * 1000),
  });

  /** The server may know a name that this browser does not list. */
  const including = (saved: string, options: typeof zones) =>
    options.some(({ value }) => value === saved)
      ? options
      : [{ value: saved, label: saved }, ...options];
</script>

<Section title="General" lead="How {data.site.domain} is counted and reported.">
  <SettingsForm site={data.site.domain} {settings}>
    <Field
      name="timezone"
      label="Time zone"
      hint="Days begin at midnight in this zone, in past reports too."
      options={including(data.site.timezone, zones)}
      bind:value={form.timezone}
    />
    <Field
      name="currency"
      label="Currency"
      options={including(data.settings.currency, currencies)}
      bind:value={form.currency}
    />
    <Field
      name="hosts"
      label="Further hosts"
      hint="Other domains whose pages count, one on each line. Subdomains always count."
      rows={3}
      bind:value={form.hosts}
    />
    <Field
      name="bounceThreshold"
      label="Bounce threshold, in seconds"
      hint="A visit with one pageview that lasts no longer than this is a bounce."
      type="number"
      min="0"
      max="1800"
      step="any"
      required
      bind:value={form.bounceSeconds}
    />
  </SettingsForm>
</Section>

{#if data.viewer.isOwner}<DeleteSite site={data.site.domain} />{/if}
