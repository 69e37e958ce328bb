<script lang="ts">
  import { client, explain, parsed } from '$lib/api/client';
  import { leaveIfSignedOut } from '$lib/api/leave-if-signed-out';
  import { doctorQuery } from '$lib/api/upkeep';
  import type { DoctorQuery } from '$lib/generated/graphql';
  import Notice from '$lib/ui/Notice.svelte';
  import Section from '$lib/ui/Section.svelte';

  let isChecking = $state(false);
  let findings = $state<DoctorQuery['installation']['doctor']>();
  let failure = $state<string>();

  async function check() {
    isChecking = true;
    findings = failure = undefined;
    const { data, error } = await client.query(parsed(doctorQuery), {});
    leaveIfSignedOut(error);
    findings = data?.installation.doctor;
    failure = error && explain(error);
    isChecking = false;
  }
</script>

<Section title="Doctor" lead="Checks that the reports of every site agree with the stored data.">
  {#snippet action()}
    <button class="button" disabled={isChecking} onclick={check}>
      {isChecking ? 'Checking…' : 'Run the check'}
    </button>
  {/snippet}
  <div class="stack">
    {#if failure}<Notice tone="error">{failure}</Notice>{/if}
    {#if findings?.length === 0}<Notice>All is well: the reports agree.</Notice>{/if}
    {#each findings ?? [] as finding (finding)}
      <Notice tone={finding.severity === 'ERROR' ? 'error' : 'caution'}>
        <strong>{finding.message}</strong><br />{finding.repair}
      </Notice>
    {/each}
    <p class="muted">
      On the server, <code>footfall doctor</code> also checks the database file for damage.
    </p>
  </div>
</Section>
