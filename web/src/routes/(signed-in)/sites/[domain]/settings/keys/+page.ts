import { keysQuery } from '$lib/api/access';
import { loadAll } from '$lib/api/load-all';
import { loadSite } from '$lib/api/load-query';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { domain } = event.params;
  const keys = await loadAll(
    async (after) => (await loadSite(event, keysQuery, { domain, after })).keys,
  );
  return { keys };
};
