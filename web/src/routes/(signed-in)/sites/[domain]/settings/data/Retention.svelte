<script lang="ts">
  import { dataRetentionUpdate } from '$lib/api/archives';
  import { mutateAndReload } from '$lib/api/mutate';
  import { counted } from '$lib/format';
  import { draft } from '$lib/settings/draft.svelte';
  import Field from '$lib/ui/Field.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Section from '$lib/ui/Section.svelte';
  import type { PageData } from './$types';

  let { site, saved }: { site: string; saved: PageData['retention'] } = $props();

  // Apart from the draft, so that it outlives a reload that leaves them as they were.
  const archiveAfter = $derived(String(saved.archiveAfterMonths ?? ''));
  const deleteAfter = $derived(String(saved.deleteAfterMonths ?? ''));
  const form = $derived(draft({ archiveAfter, deleteAfter }));

  function choicesWith(current: string) {
    const counts = [...new Set([1, 3, 6, 12, 18, 24, 36, 60, 120, Number(current) || 1])];
    const choices = counts
      .sort((a, b) => a - b)
      .map((count) => ({
        value: String(count),
        label: `After ${counted(count, 'month')}`,
      }));
    return [{ value: '', label: 'Never' }, ...choices];
  }

  async function save() {
    const retention = {
      archiveAfterMonths: Number(form.archiveAfter) || null,
      deleteAfterMonths: Number(form.deleteAfter) || null,
    };
    return (await mutateAndReload(dataRetentionUpdate, { site, retention })).problems;
  }
</script>

<Section
  title="Retention"
  lead="Applied each night, to whole months. Orders and carts always stay."
>
  <Form action="Save retention" done="Saved." submit={save}>
    <div>
      <Field
        name="archiveAfterMonths"
        label="Archive visits"
        options={choicesWith(archiveAfter)}
        bind:value={form.archiveAfter}
      />
      <Field
        name="deleteAfterMonths"
        label="Delete visits"
        options={choicesWith(deleteAfter)}
        bind:value={form.deleteAfter}
      />
    </div>
    {#if form.deleteAfter}
      <Notice tone="caution">Older months are deleted for good, and their archives too.</Notice>
    {/if}
  </Form>
</Section>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(12rem, 1fr));
    align-items: start;
    gap: var(--space-4);
  }
</style>
