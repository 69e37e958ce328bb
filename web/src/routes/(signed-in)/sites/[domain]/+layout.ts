import { loadQuery } from '$lib/api/load-query';
import { siteQuery } from '$lib/api/sites';
import { error } from '@sveltejs/kit';
import type { LayoutLoad } from './$types';

export const load: LayoutLoad = async (event) => {
  const { domain } = event.params;
  const { site } = await loadQuery(event, siteQuery, { domain });
  if (!site) error(404, `You have no site called ${domain}.`);
  return { site };
};
