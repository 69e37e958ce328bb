<script lang="ts">
  import { ask } from '$lib/api/ask';
  import { Task } from '$lib/api/task.svelte';
  import { doctorQuery } from '$lib/api/upkeep';
  import type { DoctorQuery } from '$lib/generated/graphql';
  import Notice from '$lib/ui/Notice.svelte';
  import Section from '$lib/ui/Section.svelte';

  const checking = new Task();
  let findings = $state<DoctorQuery['installation']['doctor']>();

  async function check() {
    findings = undefined;
    findings = (await ask(doctorQuery, {})).installation.doctor;
  }
</script>

<Section title="Doctor" lead="Checks that the reports of every site agree with the stored data.">
  {#snippet action()}
    <button class="button" disabled={checking.isRunning} onclick={() => checking.run(check)}>
      {checking.isRunning ? 'Checking…' : 'Run the check'}
    </button>
  {/snippet}
  <div class="stack">
    {#if checking.failure}<Notice tone="error">{checking.failure}</Notice>{/if}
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
