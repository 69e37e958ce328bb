<script lang="ts">
  import Months from './Months.svelte';
  import Retention from './Retention.svelte';
  import Visitor from './Visitor.svelte';

  let { data } = $props();
  const site = $derived(data.site.domain);
</script>

<Retention {site} saved={data.retention} />
<Visitor {site} />
<Months {site} months={data.months} />
