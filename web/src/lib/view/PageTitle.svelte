<script lang="ts">
  import { formatZone } from '$lib/format-day';

  interface Props {
    title: string;
    site: { domain: string; timezone: string };
    /** In place of the time zone. */
    lead?: string;
  }

  let { title, site, lead }: Props = $props();
</script>

<svelte:head><title>{title} · {site.domain} · Footfall</title></svelte:head>

<div>
  <h1>{title}</h1>
  <p class="muted">{lead ?? `Time zone: ${formatZone(site.timezone)}`}</p>
</div>

<style>
  div {
    flex: 1 1 auto;
  }
</style>
