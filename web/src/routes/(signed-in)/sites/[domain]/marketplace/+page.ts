import { loadQuery } from '$lib/api/load-query';
import { setupQuery } from '$lib/marketplace/api';
import { error } from '@sveltejs/kit';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { domain } = event.params;
  const { site } = await loadQuery(event, setupQuery, { domain });
  if (!site) error(404, `You have no site called ${domain}.`);
  return { stores: site.marketplaceStores, layout: site.marketplaceLayout };
};
