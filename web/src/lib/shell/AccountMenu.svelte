<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { userSignOut } from '$lib/api/account';
  import { mutate } from '$lib/api/mutate';
  import Menu from '$lib/ui/Menu.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Braces from '@lucide/svelte/icons/braces';
  import KeyRound from '@lucide/svelte/icons/key-round';
  import LogOut from '@lucide/svelte/icons/log-out';
  import { DropdownMenu } from 'bits-ui';

  let { viewer }: { viewer: { email: string; name?: string | null } } = $props();
  let failure = $state<string>();
  const initial = $derived([...(viewer.name || viewer.email)][0]?.toUpperCase());

  async function signOut() {
    const { problems } = await mutate(userSignOut, {});
    failure = problems[0]?.message;
    if (!failure) await goto(resolve('/sign-in'), { invalidateAll: true });
  }
</script>

<Menu label="Account" look="quiet icon">
  {#snippet trigger()}<span class="avatar" aria-hidden="true">{initial}</span>{/snippet}
  <div class="who">
    {#if viewer.name}<p class="truncate"><strong>{viewer.name}</strong></p>{/if}
    <p class="muted truncate">{viewer.email}</p>
  </div>
  <DropdownMenu.Separator class="menu-separator" />
  <DropdownMenu.Item class="menu-item" onSelect={() => goto(resolve('/account'))}>
    <KeyRound size={16} /> Change password
  </DropdownMenu.Item>
  <DropdownMenu.Item class="menu-item" onSelect={() => window.open('/graphql')}>
    <Braces size={16} /> API explorer
  </DropdownMenu.Item>
  <DropdownMenu.Item class="menu-item" closeOnSelect={false} onSelect={signOut}>
    <LogOut size={16} /> Sign out
  </DropdownMenu.Item>
  {#if failure}<Notice tone="error">You are still signed in. {failure}</Notice>{/if}
</Menu>

<style>
  .avatar {
    display: grid;
    place-items: center;
    width: 1.75rem;
    height: 1.75rem;
    border-radius: 50%;
    background: var(--accent-wash);
    color: var(--accent-strong);
    font-weight: 650;
  }
  .who {
    padding: var(--space-2) var(--space-3);
  }
</style>
