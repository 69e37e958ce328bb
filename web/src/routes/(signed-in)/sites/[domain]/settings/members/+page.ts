import { invitationsQuery, membersQuery } from '$lib/api/access';
import { loadAll } from '$lib/api/load-all';
import { loadSite } from '$lib/api/load-query';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { domain } = event.params;
  const [members, invitations] = await Promise.all([
    loadAll(async (after) => (await loadSite(event, membersQuery, { domain, after })).members),
    loadAll(
      async (after) => (await loadSite(event, invitationsQuery, { domain, after })).invitations,
    ),
  ]);
  return { members, invitations };
};
