<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { mutate } from '$lib/api/mutate';
  import { siteDelete } from '$lib/api/sites';
  import Field from '$lib/ui/Field.svelte';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import Section from '$lib/ui/Section.svelte';

  let { site }: { site: string } = $props();

  let isAsking = $state(false);
  let confirmation = $state('');

  function ask() {
    confirmation = '';
    isAsking = true;
  }

  async function submit() {
    const { problems } = await mutate(siteDelete, { site, confirmation });
    if (problems.length === 0) await goto(resolve('/'), { invalidateAll: true });
    return problems;
  }
</script>

<Section title="Delete this site" lead="With all of its data, for everyone. There is no way back.">
  {#snippet action()}
    <button class="button primary danger" onclick={ask}>Delete…</button>
  {/snippet}
</Section>

{#if isAsking}
  <FormDialog
    title="Delete this site?"
    action="Delete site"
    danger
    {submit}
    onclose={() => (isAsking = false)}
  >
    <p class="muted">
      Its visits, orders, imports, archives and settings are deleted. Its keys and share links stop
      working at once. This cannot be undone.
    </p>
    <Field
      name="confirmation"
      label="Domain"
      hint="Type {site} to confirm."
      autocomplete="off"
      autocapitalize="none"
      spellcheck="false"
      required
      bind:value={confirmation}
    />
  </FormDialog>
{/if}
