import { page } from '$app/state';
import { navigate } from '$lib/navigation';
import type { CombinedError } from '@urql/svelte';
import { hasCode } from './client';
import { signInPath } from './sign-in-path';

export function leaveIfSignedOut(error: CombinedError | undefined): void {
  if (!hasCode(error, 'UNAUTHENTICATED') || page.route.id === '/sign-in') return;
  void navigate(signInPath(page.url), { replaceState: true });
}
