<script lang="ts">
  import { page } from '$app/state';
  import { goalCreate, goalUpdate } from '$lib/api/goals';
  import { mutateAndReload } from '$lib/api/mutate';
  import { reloadQueries } from '$lib/api/query.svelte';
  import type { GoalInput, GoalType } from '$lib/generated/graphql';
  import { formatDay } from '$lib/format-day';
  import CopyBlock from '$lib/ui/CopyBlock.svelte';
  import Field from '$lib/ui/Field.svelte';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import Switch from '$lib/ui/Switch.svelte';
  import { untrack } from 'svelte';
  import type { Goal, GoalTypeEntry } from './goal';
  import { hookSnippet } from './hook-snippet';
  import TypeChoice from './TypeChoice.svelte';

  interface Props {
    site: string;
    types: GoalTypeEntry[];
    /** Without one, it makes a new goal. */
    goal?: Goal;
    onclose: () => void;
  }

  let { site, types, goal, onclose }: Props = $props();

  const saved = untrack(() => goal);
  let type = $state<GoalType | null>(saved ? (saved.type ?? null) : 'CLICKS');
  const draft = $state({
    title: saved?.title ?? '',
    selector: saved?.selector ?? '',
    hook: saved?.hook ?? '',
    event: saved?.event ?? '',
    scope: saved?.page ? 'page' : 'site',
    page: saved?.page ?? '',
    conversionMetric: saved?.conversionMetric ?? 'VISITORS',
    isActive: saved?.status !== 'INACTIVE',
  });

  const needs = $derived(types.find((entry) => entry.type === type)?.needs);
  const hasPage = $derived(needs === 'page' || draft.scope === 'page');
  const scopes = [
    { value: 'site', label: 'The whole site' },
    { value: 'page', label: 'Certain pages' },
  ];
  const units = [
    { value: 'VISITORS', label: 'Visitors' },
    { value: 'SESSIONS', label: 'Sessions' },
    { value: 'PAGEVIEWS', label: 'Pageviews' },
  ];

  function history({ status, createdAt, startedAt, endedAt }: Goal): string {
    if (status === 'ACTIVE') return `Counting since ${formatDay(startedAt)}.`;
    if (endedAt) return `Last counted from ${formatDay(startedAt)} to ${formatDay(endedAt)}.`;
    return `Made on ${formatDay(createdAt)}, and never active.`;
  }

  async function save() {
    // The server would take a blank page for the whole site.
    if (hasPage && !draft.page.trim()) return [{ field: ['page'], message: 'Give a path.' }];
    const input: GoalInput = {
      title: draft.title,
      // Null is a type whose plugin is gone. It stays until another is chosen.
      ...(type && {
        type,
        selector: needs === 'selector' ? draft.selector : null,
        hook: needs === 'hook' ? draft.hook : null,
        event: needs === 'event' ? draft.event : null,
      }),
      page: hasPage ? draft.page : null,
      conversionMetric: draft.conversionMetric,
      status: draft.isActive ? 'ACTIVE' : 'INACTIVE',
    };
    const { problems } = await (saved
      ? mutateAndReload(goalUpdate, { site, id: saved.id, goal: input })
      : mutateAndReload(goalCreate, { site, goal: input }));
    // Another conversion metric changes every rate on the page.
    if (saved && problems.length === 0) reloadQueries();
    return problems;
  }
</script>

<FormDialog
  title={saved ? 'Edit goal' : 'New goal'}
  action={saved ? 'Save goal' : 'Create goal'}
  wide
  submit={save}
  {onclose}
>
  <Field name="title" label="Title" autocomplete="off" required bind:value={draft.title} />
  <TypeChoice {types} bind:chosen={type} />
  <div class="fields">
    {#if needs === 'selector'}
      <Field
        name="selector"
        label="CSS selector"
        hint="Such as .add-to-cart or #newsletter button."
        autocomplete="off"
        autocapitalize="none"
        spellcheck="false"
        required
        bind:value={draft.selector}
      />
    {:else if needs === 'hook'}
      <Field
        name="hook"
        label="Hook name"
        hint="The name that your server sends, such as order_paid."
        autocomplete="off"
        autocapitalize="none"
        spellcheck="false"
        required
        bind:value={draft.hook}
      />
    {:else if needs === 'event'}
      <Field
        name="event"
        label="Event name"
        hint="Exactly as it is sent, such as signup or Download."
        autocomplete="off"
        autocapitalize="none"
        spellcheck="false"
        required
        bind:value={draft.event}
      />
    {/if}
    {#if needs !== 'page'}
      <Field name="scope" label="Counts on" options={scopes} bind:value={draft.scope} />
    {/if}
    {#if hasPage}
      <Field
        name="page"
        label="Path"
        hint="Such as /thanks, or /blog/* for every page below it."
        autocomplete="off"
        autocapitalize="none"
        spellcheck="false"
        required
        bind:value={draft.page}
      />
    {/if}
    <Field
      name="conversionMetric"
      label="Conversion metric"
      hint="The conversion rate is the share of these that complete the goal."
      options={units}
      bind:value={draft.conversionMetric}
    />
  </div>
  {#if needs === 'hook' && draft.hook.trim()}
    <p class="muted">
      Send this from your server. <code>KEY</code> is an ingest key from Settings, and
      <code>VISITOR</code> is the visitor's <code>footfall_uid</code> cookie.
    </p>
    <CopyBlock text={hookSnippet(page.url.origin, site, draft.hook.trim())} />
  {/if}
  <Switch
    name="status"
    label="Active"
    hint="A goal counts only while it is active. {saved ? history(saved) : ''}"
    bind:checked={draft.isActive}
  />
</FormDialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr));
    align-items: start;
    gap: var(--space-4);
  }
</style>
