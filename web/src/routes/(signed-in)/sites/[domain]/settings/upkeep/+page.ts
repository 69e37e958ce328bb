import { error } from '@sveltejs/kit';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ parent }) => {
  if (!(await parent()).viewer.isOwner) error(403, 'Only the owner can open Upkeep.');
};
