<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { mutate } from '$lib/api/mutate';
  import { siteCreate } from '$lib/api/sites';
  import Field from '$lib/ui/Field.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Sheet from '$lib/ui/Sheet.svelte';
  import { browserZone, currencies, zones } from './options';

  const site = $state({ domain: '', timezone: browserZone, currency: 'USD' });

  async function submit() {
    const { payload, problems } = await mutate(siteCreate, { site });
    if (payload?.site) {
      await goto(resolve('/(signed-in)/sites/[domain]/install', payload.site), {
        invalidateAll: true,
      });
    }
    return problems;
  }
</script>

<Sheet title="Add a site" lead="Next you get one line to paste into its pages.">
  <Form action="Add site" {submit}>
    <Field
      name="domain"
      label="Domain"
      placeholder="example.com"
      inputmode="url"
      autocapitalize="none"
      spellcheck="false"
      required
      bind:value={site.domain}
    />
    <Field
      name="timezone"
      label="Time zone"
      hint="Days in reports begin at midnight in this zone."
      options={zones}
      bind:value={site.timezone}
    />
    <Field name="currency" label="Currency" options={currencies} bind:value={site.currency} />
  </Form>
</Sheet>
