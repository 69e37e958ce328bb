<script lang="ts">
  import { emailReportCreate, emailReportUpdate } from '$lib/api/email-reports';
  import { mutateAndReload } from '$lib/api/mutate';
  import { formatZone } from '$lib/format-day';
  import type { EmailBlock, EmailFrequency } from '$lib/generated/graphql';
  import { draft } from '$lib/settings/draft.svelte';
  import Field from '$lib/ui/Field.svelte';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import Switch from '$lib/ui/Switch.svelte';
  import { blockLabels, formatHour, frequencies, type Report } from './report';

  interface Props {
    site: { domain: string; timezone: string };
    /** Absent for a new one. */
    saved?: Report;
    onclose: () => void;
  }

  let { site, saved, onclose }: Props = $props();

  const usualBlocks: EmailBlock[] = ['SUMMARY', 'CHART', 'PAGES', 'REFERRERS'];
  const hours = Array.from({ length: 24 }, (_, hour) => ({
    value: String(hour),
    label: formatHour(hour),
  }));
  const form = $derived(
    draft({
      name: saved?.name ?? 'Weekly report',
      frequency: String(saved?.frequency ?? 'WEEKLY'),
      hour: String(saved?.hour ?? 8),
      blocks: saved?.blocks ?? usualBlocks,
      recipients: saved?.recipients.map(({ email }) => email).join('\n') ?? '',
      isPaused: saved?.isPaused ?? false,
    }),
  );

  async function submit() {
    // The boxes have an order of their own, which must not replace one set through the API.
    const isSameChoice = saved?.blocks.toSorted().join() === form.blocks.toSorted().join();
    const report = {
      ...form,
      frequency: form.frequency as EmailFrequency,
      hour: Number(form.hour),
      blocks: saved && isSameChoice ? saved.blocks : form.blocks,
      recipients: form.recipients.split(/[\s,;]+/).filter(Boolean),
    };
    const { problems } = await (saved
      ? mutateAndReload(emailReportUpdate, { site: site.domain, id: saved.id, report })
      : mutateAndReload(emailReportCreate, { site: site.domain, report }));
    return problems;
  }
</script>

<FormDialog title={saved ? 'Edit report' : 'New report'} action="Save report" {submit} {onclose}>
  <Field name="name" label="Name" autocomplete="off" required bind:value={form.name} />
  <Field
    name="recipients"
    label="Recipients"
    hint="One address to a line. They need no account."
    rows={3}
    bind:value={form.recipients}
  />
  <Field
    name="frequency"
    label="How often"
    options={Object.entries(frequencies).map(([value, label]) => ({ value, label }))}
    bind:value={form.frequency}
  />
  <Field
    name="hour"
    label="Time ({formatZone(site.timezone)})"
    options={hours}
    bind:value={form.hour}
  />
  <fieldset>
    <legend>Blocks</legend>
    {#each Object.entries(blockLabels) as [value, label] (value)}
      <label><input type="checkbox" {value} bind:group={form.blocks} /> {label}</label>
    {/each}
  </fieldset>
  {#if saved}<Switch name="isPaused" label="Paused" bind:checked={form.isPaused} />{/if}
</FormDialog>

<style>
  fieldset {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-1) var(--space-3);
  }
  legend {
    margin-bottom: var(--space-1);
    font-weight: 600;
  }
  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: 1.5rem;
  }
  input {
    margin: 0;
  }
</style>
