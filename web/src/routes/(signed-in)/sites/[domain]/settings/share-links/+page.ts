import { loadAll } from '$lib/api/load-all';
import { loadSite } from '$lib/api/load-query';
import { segmentsQuery } from '$lib/api/segments';
import { shareLinksQuery } from '$lib/share/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { domain } = event.params;
  const [links, site] = await Promise.all([
    loadAll(
      async (after) => (await loadSite(event, shareLinksQuery, { domain, after })).shareLinks,
    ),
    loadSite(event, segmentsQuery, { domain }),
  ]);
  return { links, segments: site.segments };
};
