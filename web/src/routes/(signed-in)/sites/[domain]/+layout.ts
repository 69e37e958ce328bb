import { catalogueQuery } from '$lib/api/catalogue';
import { goalsQuery } from '$lib/api/goals';
import { loadAll } from '$lib/api/load-all';
import { loadSite } from '$lib/api/load-query';
import { siteQuery } from '$lib/api/sites';
import { forSite } from '$lib/view/catalogue';
import type { LayoutLoad } from './$types';

export const load: LayoutLoad = async (event) => {
  const { domain } = event.params;
  const [site, listing, goals] = await Promise.all([
    loadSite(event, siteQuery, { domain }),
    loadSite(event, catalogueQuery, { domain }),
    loadAll(async (after) => (await loadSite(event, goalsQuery, { domain, after })).goals),
  ]);
  return { site, goals, catalogue: forSite(listing.catalogue, site.currency, goals) };
};
