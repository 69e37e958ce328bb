import { loadSite } from '$lib/api/load-query';
import { droppedHitsQuery } from '$lib/api/settings';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const site = await loadSite(event, droppedHitsQuery, event.params);
  return { droppedHits: site.droppedHits };
};
