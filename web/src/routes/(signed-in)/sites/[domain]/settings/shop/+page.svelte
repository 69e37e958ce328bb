<script lang="ts">
  import { draft, linesOf } from '$lib/settings/draft.svelte';
  import SettingsForm from '$lib/settings/SettingsForm.svelte';
  import Field from '$lib/ui/Field.svelte';
  import Section from '$lib/ui/Section.svelte';

  let { data } = $props();

  const form = $derived(
    draft({
      shop: data.settings.shopPages.join('\n'),
      checkout: data.settings.checkoutPages.join('\n'),
    }),
  );
  const settings = $derived({
    shopPages: linesOf(form.shop),
    checkoutPages: linesOf(form.checkout),
  });
</script>

<Section
  title="Shop"
  lead="The pages behind the sales funnel, in past reports too. One path on each line; a final * matches any rest."
>
  <SettingsForm site={data.site.domain} {settings}>
    <Field
      name="shopPages"
      label="Shop pages"
      hint="Pages that show products, such as /products/*. Pages of type product, download or shop always count."
      rows={3}
      bind:value={form.shop}
    />
    <Field
      name="checkoutPages"
      label="Checkout pages"
      hint="Such as /checkout. Pages of type checkout always count."
      rows={3}
      bind:value={form.checkout}
    />
  </SettingsForm>
</Section>
