import { goalTypesQuery } from '$lib/api/goals';
import { loadSite } from '$lib/api/load-query';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const site = await loadSite(event, goalTypesQuery, { domain: event.params.domain });
  return { goalTypes: site.goalTypes, offers: site.predefinedGoals };
};
