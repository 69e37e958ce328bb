import { catalogueQuery } from '$lib/api/catalogue';
import { goalsQuery } from '$lib/api/goals';
import { loadAll } from '$lib/api/load-all';
import { loadQuery } from '$lib/api/load-query';
import { siteQuery } from '$lib/api/sites';
import { forSite } from '$lib/view/catalogue';
import { error } from '@sveltejs/kit';
import type { LayoutLoad } from './$types';

export const load: LayoutLoad = async (event) => {
  const { domain } = event.params;
  const [{ site }, { site: listing }, goals] = await Promise.all([
    loadQuery(event, siteQuery, { domain }),
    loadQuery(event, catalogueQuery, { domain }),
    loadAll(async (after) => (await loadQuery(event, goalsQuery, { domain, after })).site?.goals),
  ]);
  if (!site || !listing) error(404, `You have no site called ${domain}.`);
  return { site, goals, catalogue: forSite(listing.catalogue, site.currency, goals) };
};
