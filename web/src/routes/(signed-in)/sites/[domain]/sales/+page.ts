import { loadSite } from '$lib/api/load-query';
import { quickWinsQuery } from '$lib/api/quick-wins';
import { error } from '@sveltejs/kit';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { domain, hasSalesGrant } = (await event.parent()).site;
  if (!hasSalesGrant) error(403, `Ask an admin of ${domain} to let you see its sales.`);
  const site = await loadSite(event, quickWinsQuery, { domain });
  return { quickWins: site.quickWins };
};
