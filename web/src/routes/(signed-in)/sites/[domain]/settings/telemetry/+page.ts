import { loadQuery } from '$lib/api/load-query';
import { telemetryQuery } from '$lib/api/telemetry';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  if (!(await event.parent()).viewer.isOwner) return { telemetry: undefined };
  const { domain } = event.params;
  const { telemetry: saved, site } = await loadQuery(event, telemetryQuery, { domain });
  return { telemetry: site ? { saved, status: site.telemetry } : undefined };
};
