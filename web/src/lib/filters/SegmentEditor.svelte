<script lang="ts">
  import { mutate, type Problem } from '$lib/api/mutate';
  import { segmentCreate, segmentDelete, segmentUpdate } from '$lib/api/segments';
  import type { StatsFilter } from '$lib/generated/graphql';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Field from '$lib/ui/Field.svelte';
  import Form from '$lib/ui/Form.svelte';
  import type { View } from '$lib/view/view';
  import { untrack } from 'svelte';
  import type { Segment } from './segment';

  /** Without `segment`, it saves the page's filters as a new one. */
  let { view, segment, onclose }: { view: View; segment?: Segment; onclose: () => void } = $props();

  let name = $state(untrack(() => segment?.name ?? ''));
  let audience = $state(untrack(() => (segment?.isShared ? 'site' : 'me')));
  let source = $state('saved');
  let deleting = $state(false);

  const audiences = [
    { value: 'me', label: 'Only me' },
    { value: 'site', label: 'Everyone on this site' },
  ];
  const sources = [
    { value: 'saved', label: 'Keep the saved ones' },
    { value: 'page', label: 'Replace with those on this page' },
  ];

  function send(): Promise<{ problems: Problem[] }> {
    const site = view.site.domain;
    const input = { name, isShared: audience === 'site', filter: view.scope.filter };
    if (!segment) return mutate(segmentCreate, { site, segment: input });
    if (deleting) return mutate(segmentDelete, { site, id: segment.id });
    if (source === 'saved') input.filter = segment.filter as StatsFilter;
    return mutate(segmentUpdate, { site, id: segment.id, segment: input });
  }

  async function submit(close: () => void) {
    const { problems } = await send();
    if (problems.length === 0) close();
    return problems;
  }
</script>

<Dialog title={segment ? 'Edit segment' : 'Save as a segment'} {onclose}>
  {#snippet children(close)}
    <Form action={deleting ? 'Delete' : 'Save'} submit={() => submit(close)}>
      {#if deleting}
        <p>Delete “<bdi>{segment?.name}</bdi>”? Links made with it keep working.</p>
      {:else}
        <Field name="name" label="Name" autocomplete="off" required bind:value={name} />
        {#if view.site.role === 'ADMIN'}
          <Field name="isShared" label="Visible to" options={audiences} bind:value={audience} />
        {/if}
        {#if segment && view.conditions.length > 0}
          <Field name="source" label="Filters" options={sources} bind:value={source} />
        {/if}
      {/if}
    </Form>
    {#if segment}
      <button class="button quiet" onclick={() => (deleting = !deleting)}>
        {deleting ? 'Keep it' : 'Delete…'}
      </button>
    {/if}
  {/snippet}
</Dialog>
