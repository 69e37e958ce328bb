import { catalogueQuery } from '$lib/api/catalogue';
import { loadQuery } from '$lib/api/load-query';
import { siteQuery } from '$lib/api/sites';
import { error } from '@sveltejs/kit';
import type { LayoutLoad } from './$types';

export const load: LayoutLoad = async (event) => {
  const { domain } = event.params;
  const [{ site }, { site: listing }] = await Promise.all([
    loadQuery(event, siteQuery, { domain }),
    loadQuery(event, catalogueQuery, { domain }),
  ]);
  if (!site || !listing) error(404, `You have no site called ${domain}.`);
  return { site, catalogue: listing.catalogue };
};
