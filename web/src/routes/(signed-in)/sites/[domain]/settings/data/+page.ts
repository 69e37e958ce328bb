import { retentionQuery, storedMonthsQuery } from '$lib/api/archives';
import { loadAll } from '$lib/api/load-all';
import { loadSite } from '$lib/api/load-query';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { domain } = event.params;
  const [months, site] = await Promise.all([
    loadAll(
      async (after) => (await loadSite(event, storedMonthsQuery, { domain, after })).storedMonths,
    ),
    loadSite(event, retentionQuery, { domain }),
  ]);
  return { months, retention: site.dataRetention };
};
