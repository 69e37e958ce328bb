import { resolveArrayConnection } from '@pothos/plugin-relay';
import { checkOffsetPage, type PageArguments } from '../../api/paging.ts';
import { limits } from '../../shared/limits.ts';

export type Page<Item> = ReturnType<typeof resolveArrayConnection<Item>>;

/** A page of a list that is in memory anyway. A catalogue of products fits on one. */
export function pageOf<Item>(args: PageArguments, items: Item[]): Page<Item> {
  const maxSize = limits.marketplaceProducts;
  checkOffsetPage(args, maxSize);
  return resolveArrayConnection({ args, defaultSize: limits.pageSize, maxSize }, items);
}

export const totalCount = {
  type: 'Count',
  description: 'How many there are on all pages.',
} as const;

export function matching<Item>(
  items: Item[],
  search: string | null | undefined,
  textsOf: (item: Item) => (string | null)[],
): Item[] {
  const wanted = search?.trim().toLowerCase() ?? '';
  return items.filter((item) => textsOf(item).some((text) => text?.toLowerCase().includes(wanted)));
}
