<!-- @component Opens a share link, asking for its password if it has one. -->
<script lang="ts">
  import { page } from '$app/state';
  import { shareSession } from '$lib/api/share-session.svelte';
  import { navigate } from '$lib/navigation';
  import Shell from '$lib/shell/Shell.svelte';
  import Field from '$lib/ui/Field.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Sheet from '$lib/ui/Sheet.svelte';
  import { onMount } from 'svelte';
  import { ENDED, openLink, startingUrl, type OpenLink } from './open-link';
  import SharedSite from './SharedSite.svelte';

  let { token }: { token: string } = $props();

  let link = $state.raw<OpenLink>();
  let needsPassword = $state(false);
  let failure = $state<string>();
  let password = $state('');

  async function open(given?: string) {
    const outcome = await openLink(token, given);
    if (outcome.link) await navigate(startingUrl(outcome.link, page.url), { replaceState: true });
    link = outcome.link;
    return outcome.problems;
  }

  onMount(() => {
    void open().then(([problem]) => {
      needsPassword = problem?.field?.[0] === 'password';
      failure = problem?.message;
    });
    return () => (shareSession.token = undefined);
  });
</script>

{#if link && !shareSession.hasEnded}
  <SharedSite {...link} />
{:else}
  <Shell linksHome={false}>
    {#if link}
      <Sheet title="This link has ended" lead={ENDED} />
    {:else if needsPassword}
      <Sheet title="Shared dashboard" lead="Enter the password that came with this link.">
        <Form action="Open dashboard" submit={() => open(password)}>
          <Field
            name="password"
            label="Password"
            type="password"
            autocomplete="off"
            required
            bind:value={password}
          />
        </Form>
      </Sheet>
    {:else if failure}
      <Sheet title="This link did not open" lead={failure} />
    {/if}
  </Shell>
{/if}
