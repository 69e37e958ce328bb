<script lang="ts">
  import Invitations from './Invitations.svelte';
  import Members from './Members.svelte';

  let { data } = $props();
</script>

<Members site={data.site.domain} members={data.members} viewer={data.viewer} />
<Invitations site={data.site.domain} invitations={data.invitations} />
