import { importsQuery } from '$lib/api/imports';
import { loadAll } from '$lib/api/load-all';
import { loadSite } from '$lib/api/load-query';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { domain } = event.params;
  event.depends('footfall:imports');
  const imports = await loadAll(
    async (after) => (await loadSite(event, importsQuery, { domain, after })).imports,
  );
  return { imports };
};
