import { invitationsQuery, membersQuery } from '$lib/api/access';
import { loadAll } from '$lib/api/load-all';
import { loadQuery } from '$lib/api/load-query';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { domain } = event.params;
  const [members, invitations] = await Promise.all([
    loadAll(
      async (after) => (await loadQuery(event, membersQuery, { domain, after })).site?.members,
    ),
    loadAll(
      async (after) =>
        (await loadQuery(event, invitationsQuery, { domain, after })).site?.invitations,
    ),
  ]);
  return { members, invitations };
};
