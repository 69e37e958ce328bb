<script lang="ts">
  import type { Role } from '$lib/generated/graphql';
  import Field from '$lib/ui/Field.svelte';
  import Switch from '$lib/ui/Switch.svelte';
  import { leastRights, roles, type Rights } from './rights';

  let { rights = $bindable(), forKey = false }: { rights: Rights; forKey?: boolean } = $props();

  const options = $derived(
    Object.entries(roles)
      .filter(([role]) => forKey || role !== 'INGEST')
      .map(([value, { label }]) => ({ value, label })),
  );

  // Only a viewer takes grants, so they go with the role.
  const setRole = (role: string) => (rights = { ...leastRights, role: role as Role });
</script>

<Field
  name="role"
  label="Role"
  hint={roles[rights.role].hint}
  {options}
  bind:value={() => rights.role, setRole}
/>
{#if rights.role === 'VIEWER'}
  <Switch name="salesGrant" label="Sales reports too" bind:checked={rights.salesGrant} />
  <Switch
    name="marketplaceGrant"
    label="Marketplace reports too"
    bind:checked={rights.marketplaceGrant}
  />
{/if}
