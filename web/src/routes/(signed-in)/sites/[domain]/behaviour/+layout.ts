import { error } from '@sveltejs/kit';
import type { LayoutLoad } from './$types';

export const load: LayoutLoad = async ({ parent }) => {
  const { domain, role } = (await parent()).site;
  if (role === 'VIEWER') error(403, `Ask an admin of ${domain} to make you an analyst.`);
};
