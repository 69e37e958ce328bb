import { accountQuery } from '$lib/api/account';
import { loadQuery } from '$lib/api/load-query';
import { signInPath } from '$lib/api/sign-in-path';
import { sitesQuery } from '$lib/api/sites';
import type { SitesQuery } from '$lib/generated/graphql';
import { redirect, type LoadEvent } from '@sveltejs/kit';
import type { LayoutLoad } from './$types';

async function loadSites(
  event: Pick<LoadEvent, 'fetch' | 'url'>,
  after?: string | null,
): Promise<SitesQuery['sites']['nodes']> {
  const { nodes, pageInfo } = (await loadQuery(event, sitesQuery, { after })).sites;
  return pageInfo.hasNextPage ? [...nodes, ...(await loadSites(event, pageInfo.endCursor))] : nodes;
}

export const load: LayoutLoad = async (event) => {
  const { viewer } = await loadQuery(event, accountQuery, {});
  if (!viewer) redirect(307, signInPath(event.url));
  return { viewer, sites: await loadSites(event) };
};
