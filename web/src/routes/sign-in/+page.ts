import { resolve } from '$app/paths';
import { accountQuery } from '$lib/api/account';
import { loadQuery } from '$lib/api/load-query';
import { afterSignIn } from '$lib/api/sign-in-path';
import { redirect } from '@sveltejs/kit';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { isSetupRequired, viewer } = await loadQuery(event, accountQuery, {});
  if (isSetupRequired) redirect(307, resolve('/setup'));
  if (viewer) redirect(307, afterSignIn(event.url));
};
