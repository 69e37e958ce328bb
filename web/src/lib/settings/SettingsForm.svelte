<script lang="ts">
  import { mutateAndReload } from '$lib/api/mutate';
  import { siteUpdate } from '$lib/api/settings';
  import type { SiteSettingsInput } from '$lib/generated/graphql';
  import Form from '$lib/ui/Form.svelte';
  import type { Snippet } from 'svelte';

  let {
    site,
    settings,
    children,
  }: { site: string; settings: SiteSettingsInput; children: Snippet } = $props();

  const submit = async () => (await mutateAndReload(siteUpdate, { site, settings })).problems;
</script>

<Form action="Save" done="Saved." {submit} {children} />
