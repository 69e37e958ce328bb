<script lang="ts">
  import Sheet from '$lib/ui/Sheet.svelte';
</script>

<Sheet title="No sites yet" lead="Ask the owner of this server for access to a site." />
