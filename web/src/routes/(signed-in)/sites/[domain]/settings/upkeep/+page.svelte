<script lang="ts">
  import CopyBlock from '$lib/ui/CopyBlock.svelte';
  import Section from '$lib/ui/Section.svelte';
  import Doctor from './Doctor.svelte';
  import Version from './Version.svelte';
</script>

<Version />
<Doctor />

<Section title="Backups" lead="One file with every site's data, settings and archives.">
  <div class="stack">
    <p>Run this on the server, daily for instance. Footfall can keep running.</p>
    <CopyBlock text="footfall backup /path/to/backups/" />
    <p>To go back to a backup, stop Footfall first. The data that it replaces is set aside.</p>
    <CopyBlock text="footfall restore FILE --replace" />
    <p class="muted">A backup holds secrets and is not encrypted, so keep it somewhere private.</p>
  </div>
</Section>
