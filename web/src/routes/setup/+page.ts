import { resolve } from '$app/paths';
import { accountQuery } from '$lib/api/account';
import { loadQuery } from '$lib/api/load-query';
import { redirect } from '@sveltejs/kit';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { isSetupRequired } = await loadQuery(event, accountQuery, {});
  if (!isSetupRequired) redirect(307, resolve('/'));
};
