<script lang="ts">
  import { resolve } from '$app/paths';
  import Notice from '$lib/ui/Notice.svelte';

  let { data, children } = $props();
</script>

<!-- Keyed, so that one site's figures never linger under another's name. -->
{#key data.site.domain}
  <div class="stack">
    {#if data.site.isDemo}
      <Notice tone="caution">
        <strong>Demo site.</strong> These visits are made up.
        {#if data.viewer.isOwner}<a href={resolve('/add-site')}>Add your own site</a>{/if}
      </Notice>
    {/if}
    {@render children()}
  </div>
{/key}
