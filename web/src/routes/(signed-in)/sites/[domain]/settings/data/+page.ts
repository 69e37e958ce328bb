import { retentionQuery, storedMonthsQuery } from '$lib/api/archives';
import { loadAll } from '$lib/api/load-all';
import { loadQuery } from '$lib/api/load-query';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { domain } = event.params;
  const [months, { site }] = await Promise.all([
    loadAll(
      async (after) =>
        (await loadQuery(event, storedMonthsQuery, { domain, after })).site?.storedMonths,
    ),
    loadQuery(event, retentionQuery, { domain }),
  ]);
  return { months, retention: site?.dataRetention };
};
