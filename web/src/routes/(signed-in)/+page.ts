import { resolve } from '$app/paths';
import { redirect } from '@sveltejs/kit';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ parent }) => {
  const { sites, viewer } = await parent();
  const site = sites.find(({ isDemo }) => !isDemo) ?? sites[0];
  if (site) redirect(307, resolve('/(signed-in)/sites/[domain]', { domain: site.domain }));
  if (viewer.isOwner) redirect(307, resolve('/add-site'));
};
