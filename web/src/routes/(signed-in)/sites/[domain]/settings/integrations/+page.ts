import { integrationsQuery } from '$lib/api/integrations';
import { loadQuery } from '$lib/api/load-query';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { site } = await loadQuery(event, integrationsQuery, { domain: event.params.domain });
  return { connector: site?.connector, webhooks: site?.webhooks ?? [] };
};
