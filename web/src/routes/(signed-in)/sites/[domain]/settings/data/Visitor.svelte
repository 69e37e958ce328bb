<script lang="ts">
  import { visitorErase, visitorExport } from '$lib/api/archives';
  import { mutate, mutateAndReload } from '$lib/api/mutate';
  import { formatCount } from '$lib/format';
  import { saveFile } from '$lib/save-file';
  import Field from '$lib/ui/Field.svelte';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Section from '$lib/ui/Section.svelte';

  let { site }: { site: string } = $props();

  let asking = $state<'Export' | 'Erase'>();
  let visitor = $state('');
  let outcome = $state('');
  const variables = $derived({ site, visitor: visitor.trim() });

  function ask(request: typeof asking) {
    outcome = '';
    asking = request;
  }

  async function download() {
    const { payload, problems } = await mutate(visitorExport, variables);
    if (!payload?.data) return problems;
    const lists = Object.entries(payload.data as Record<string, unknown[]>);
    if (lists.every(([name, list]) => name === 'visitor' || list.length === 0)) {
      return [{ message: 'Nothing is stored about this visitor.', field: ['visitor'] }];
    }
    const json = JSON.stringify(payload.data, null, 2);
    saveFile(`${site}_visitor.json`, new Blob([json], { type: 'application/json' }));
    return problems;
  }

  async function erase() {
    const { payload, problems } = await mutateAndReload(visitorErase, variables);
    if (!payload?.erasure) return problems;
    const { hits, archivedHits, cartUpdates, orders } = payload.erasure;
    outcome =
      hits + archivedHits + cartUpdates + orders === 0
        ? `Nothing was stored about ${variables.visitor}.`
        : `Erased ${variables.visitor}. Pageviews: ${formatCount(hits + archivedHits)}. Cart updates: ${formatCount(cartUpdates)}. Orders kept without a visitor: ${formatCount(orders)}.`;
    return problems;
  }
</script>

<Section title="One visitor" lead="For a person who asks for their data, or to be forgotten.">
  {#snippet action()}
    <span>
      <button class="button" onclick={() => ask('Export')}>Export…</button>
      <button class="button" onclick={() => ask('Erase')}>Erase…</button>
    </span>
  {/snippet}
  {#if outcome}<Notice>{outcome}</Notice>{/if}
</Section>

{#if asking}
  <FormDialog
    title="{asking} a visitor"
    action="{asking} visitor"
    danger={asking === 'Erase'}
    submit={asking === 'Erase' ? erase : download}
    onclose={() => (asking = undefined)}
  >
    <Field
      name="visitor"
      label="Visitor id"
      hint="The cookie footfall_uid in their browser."
      autocomplete="off"
      required
      bind:value={visitor}
    />
    {#if asking === 'Erase'}
      <p class="muted">
        Their visits and carts are deleted, from archives too. Their orders stay in the sales
        figures, tied to nobody. This cannot be undone.
      </p>
    {/if}
  </FormDialog>
{/if}
