import { accountQuery } from '$lib/api/account';
import { loadAll } from '$lib/api/load-all';
import { loadQuery } from '$lib/api/load-query';
import { signInPath } from '$lib/api/sign-in-path';
import { sitesQuery } from '$lib/api/sites';
import { redirect } from '@sveltejs/kit';
import type { LayoutLoad } from './$types';

export const load: LayoutLoad = async (event) => {
  const { viewer } = await loadQuery(event, accountQuery, {});
  if (!viewer) redirect(307, signInPath(event.url));
  const sites = await loadAll(
    async (after) => (await loadQuery(event, sitesQuery, { after })).sites,
  );
  return { viewer, sites };
};
