<script lang="ts">
  import { mutate } from '$lib/api/mutate';
  import { reloadQueries } from '$lib/api/query.svelte';
  import Field from '$lib/ui/Field.svelte';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import { untrack } from 'svelte';
  import type { Store } from '../api';
  import { costSet, type Cost } from './api';

  interface Props {
    site: string;
    store: Store;
    cost: Partial<Cost>;
    onclose: () => void;
  }

  let { site, store, cost, onclose }: Props = $props();
  let sku = $state(untrack(() => cost.sku ?? ''));
  let unitCost = $state(untrack(() => cost.unitCost ?? ''));
  let validFrom = $state(untrack(() => cost.validFrom ?? ''));

  async function submit() {
    const { problems } = await mutate(costSet, {
      site,
      cost: {
        marketplace: store.marketplace,
        sku: sku.trim(),
        // Svelte binds a number field to a number, which the browser has read in the user's locale.
        unitCost: String(unitCost),
        validFrom: validFrom || null,
      },
    });
    if (problems.length === 0) reloadQueries();
    return problems;
  }
</script>

<FormDialog title="Unit cost" action="Save" {submit} {onclose}>
  <Field name="sku" label="SKU" required readonly={cost.unitCost !== undefined} bind:value={sku} />
  <Field
    name="unitCost"
    label="Cost in {store.currency}"
    type="number"
    min="0"
    step="0.0001"
    required
    bind:value={unitCost}
  />
  <Field
    name="validFrom"
    label="Valid from"
    type="date"
    hint="Leave it empty for all days. A new day adds a cost, and keeps the one before it."
    bind:value={validFrom}
  />
</FormDialog>
