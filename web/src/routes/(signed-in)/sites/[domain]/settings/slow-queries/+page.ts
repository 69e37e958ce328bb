import { loadSite } from '$lib/api/load-query';
import { queryShapesQuery } from '$lib/api/settings';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const site = await loadSite(event, queryShapesQuery, event.params);
  return { shapes: site.queryShapes };
};
