import { resolve } from '$app/paths';
import { behaviourPages } from '$lib/behaviour/pages';
import { redirect } from '@sveltejs/kit';
import type { PageLoad } from './$types';

export const load: PageLoad = ({ params, url }) => {
  redirect(307, resolve(behaviourPages[0].route, params) + url.search);
};
