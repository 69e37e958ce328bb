import { integrationsQuery } from '$lib/api/integrations';
import { loadSite } from '$lib/api/load-query';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const site = await loadSite(event, integrationsQuery, { domain: event.params.domain });
  return { connector: site.connector, webhooks: site.webhooks };
};
