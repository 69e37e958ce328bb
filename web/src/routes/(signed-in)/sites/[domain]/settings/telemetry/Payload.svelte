<script lang="ts">
  import { mutate, mutateAndReload } from '$lib/api/mutate';
  import { telemetryCacheClear, telemetryTest } from '$lib/api/telemetry';
  import type { TelemetryHold, TelemetryQuery } from '$lib/generated/graphql';
  import { formatMoment } from '$lib/format-day';
  import Form from '$lib/ui/Form.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Section from '$lib/ui/Section.svelte';

  type Status = NonNullable<TelemetryQuery['site']>['telemetry'];
  let { site, status }: { site: string; status: Status } = $props();

  const holds: Record<TelemetryHold, string> = {
    OFF: 'Telemetry is off, so this is not sent.',
    DEMO: 'The demo site is never sent.',
    STAGING: 'This looks like a staging or local site, so it is not sent.',
    PLUGIN: 'A plugin keeps this site from being sent.',
  };
  let failure = $state<string>();

  async function refresh() {
    failure = (await mutateAndReload(telemetryCacheClear, { site })).problems[0]?.message;
  }

  async function sendTest() {
    const { payload, problems } = await mutate(telemetryTest, { site });
    if (payload?.success || problems.length > 0) return problems;
    return [{ message: `The test was not accepted: ${payload?.message}` }];
  }
</script>

<Section title="What is sent" lead="The whole payload for {site}. It is kept for a week.">
  {#snippet action()}<button class="button" onclick={refresh}>Refresh</button>{/snippet}
  {#if failure}<Notice tone="error">{failure}</Notice>{/if}
  <Notice>
    {#if status.hold}{holds[status.hold]}{/if}
    {#if status.nextSendAt}The next send is on {formatMoment(status.nextSendAt)}.{/if}
    {#if status.lastOutcome}Last time: {status.lastOutcome}{/if}
  </Notice>
  <pre><code>{JSON.stringify(status.payload, null, 2)}</code></pre>
  {#if !status.hold}<Form action="Send a test" done="Accepted." submit={sendTest} />{/if}
</Section>

<style>
  pre {
    margin: 0;
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--page);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
