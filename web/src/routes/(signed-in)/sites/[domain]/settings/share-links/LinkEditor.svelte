<script lang="ts">
  import type { Problem } from '$lib/api/mutate';
  import type { Segment } from '$lib/filters/segment';
  import type { ShareExpiry, ShareLinkInput, ShareTab, StatsFilter } from '$lib/generated/graphql';
  import { allTabs } from '$lib/share/wording';
  import Field from '$lib/ui/Field.svelte';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import Switch from '$lib/ui/Switch.svelte';

  interface Props {
    segments: Segment[];
    create: (link: ShareLinkInput) => Promise<Problem[]>;
    onclose: () => void;
  }

  let { segments, create, onclose }: Props = $props();

  const expiries: { value: ShareExpiry; label: string }[] = [
    { value: 'HOURS_24', label: 'After 24 hours' },
    { value: 'DAYS_7', label: 'After 7 days' },
    { value: 'DAYS_30', label: 'After 30 days' },
    { value: 'NEVER', label: 'Never' },
  ];
  const periods = [
    { value: 'moving', label: 'Always the last 30 days' },
    { value: 'fixed', label: 'Fixed days' },
  ];
  const filters = $derived([
    { value: '', label: 'None' },
    ...segments.map(({ id, name }) => ({ value: id, label: name })),
  ]);

  const shown = $state<Record<ShareTab, boolean>>({
    DASHBOARD: true,
    STATISTICS: false,
    SOURCES: false,
    SALES: false,
  });
  const draft = $state({
    name: '',
    expiry: 'DAYS_7',
    password: '',
    period: 'moving',
    from: '',
    to: '',
    canChangeDate: false,
    segment: '',
    canFilter: false,
  });

  function submit() {
    const { from, to, canChangeDate, canFilter } = draft;
    return create({
      name: draft.name.trim() || null,
      tabs: allTabs.map(({ value }) => value).filter((tab) => shown[tab]),
      expiry: draft.expiry as ShareExpiry,
      password: draft.password || null,
      range: draft.period === 'fixed' ? { from, to } : null,
      canChangeDate,
      filter: segments.find(({ id }) => id === draft.segment)?.filter as StatsFilter | undefined,
      canFilter,
    });
  }
</script>

<FormDialog title="New share link" action="Create link" wide {submit} {onclose}>
  <Field
    name="name"
    label="Name"
    hint="Optional. Readers do not see it."
    autocomplete="off"
    bind:value={draft.name}
  />
  <fieldset>
    <legend>Tabs</legend>
    <div class="pair">
      {#each allTabs as { value, param, label } (value)}
        <Switch name={param} {label} bind:checked={shown[value]} />
      {/each}
    </div>
  </fieldset>
  <div class="pair">
    <Field name="period" label="Range" options={periods} bind:value={draft.period} />
    <Field
      name="filter"
      label="Filter"
      hint="One of your saved segments."
      options={filters}
      bind:value={draft.segment}
    />
    {#if draft.period === 'fixed'}
      <Field name="from" label="First day" type="date" required bind:value={draft.from} />
      <Field name="to" label="Last day" type="date" required bind:value={draft.to} />
    {/if}
  </div>
  <Switch
    name="canChangeDate"
    label="Readers may change the range"
    hint="Otherwise they see it and, to compare with, the period before."
    bind:checked={draft.canChangeDate}
  />
  <Switch
    name="canFilter"
    label="Readers may change the filter"
    hint="They can then also remove it."
    bind:checked={draft.canFilter}
  />
  <div class="pair">
    <Field name="expiry" label="Expires" options={expiries} bind:value={draft.expiry} />
    <Field
      name="password"
      label="Password"
      type="password"
      hint="Optional. At least 10 characters."
      autocomplete="new-password"
      bind:value={draft.password}
    />
  </div>
</FormDialog>

<style>
  legend {
    margin-bottom: var(--space-2);
    font-weight: 620;
  }
  .pair {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    align-items: start;
    gap: var(--space-3) var(--space-5);
  }
  @media (width < 30rem) {
    .pair {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
