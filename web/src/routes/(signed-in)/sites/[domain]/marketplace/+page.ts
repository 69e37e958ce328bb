import { loadSite } from '$lib/api/load-query';
import { setupQuery } from '$lib/marketplace/api';
import { error } from '@sveltejs/kit';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { domain, hasMarketplaceGrant } = (await event.parent()).site;
  if (!hasMarketplaceGrant) {
    error(403, `Ask an admin of ${domain} to let you see its marketplace reports.`);
  }

  const site = await loadSite(event, setupQuery, { domain });
  return { stores: site.marketplaceStores, layout: site.marketplaceLayout };
};
