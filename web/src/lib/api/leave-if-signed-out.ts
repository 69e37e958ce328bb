import { page } from '$app/state';
import { navigate } from '$lib/navigation';
import type { CombinedError } from '@urql/svelte';
import { hasCode } from './client';
import { shareSession } from './share-session.svelte';
import { signInPath } from './sign-in-path';

export function leaveIfSignedOut(error: CombinedError | undefined): void {
  if (!hasCode(error, 'UNAUTHENTICATED') || page.route.id === '/sign-in') return;
  if (page.route.id === '/share') shareSession.hasEnded = true;
  else void navigate(signInPath(page.url), { replaceState: true });
}
