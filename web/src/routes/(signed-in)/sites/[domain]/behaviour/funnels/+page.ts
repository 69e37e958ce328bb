import { savedFunnelsQuery } from '$lib/api/behaviour';
import { loadSite } from '$lib/api/load-query';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  // The layout turns viewers away, with a reason.
  const { domain } = (await event.parent()).site;
  const site = await loadSite(event, savedFunnelsQuery, { domain });
  return { funnels: site.funnels };
};
