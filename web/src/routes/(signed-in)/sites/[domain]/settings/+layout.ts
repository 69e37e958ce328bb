import { loadSite } from '$lib/api/load-query';
import { settingsQuery } from '$lib/api/settings';
import { error } from '@sveltejs/kit';
import type { LayoutLoad } from './$types';

export const load: LayoutLoad = async (event) => {
  const { domain, role } = (await event.parent()).site;
  if (role !== 'ADMIN') error(403, `Only admins of ${domain} can open its settings.`);
  const site = await loadSite(event, settingsQuery, { domain });
  return { settings: { ...site.settings, currency: site.currency } };
};
