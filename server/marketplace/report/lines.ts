import { badInput } from '../../shared/errors.ts';
import { groupBy } from '../../shared/objects.ts';
import type { Directory, Item, Product } from '../store/directory.ts';
import { itemOf } from '../store/load.ts';

/** A product, a parent, or the money that names no product. */
export interface Line {
  id: string;
  kind: 'PRODUCT' | 'PARENT' | 'UNASSIGNED';
  title: string | null;
  skus: string[];
  items: string[];
  /** Only for sorting. */
  sales: number;
  children: Line[];
}

const namesOf = ({ id, parentAsin, skus }: Product): string[] => [id, parentAsin ?? id, ...skus];

/** The items of the products that a filter names by ASIN, parent ASIN or SKU. */
export function chosenItems({ items, products }: Directory, filter: string[]): Item[] {
  if (filter.length === 0) return items;
  const known = new Set(products.flatMap(namesOf));
  const unknown = filter.find((name) => !known.has(name));
  if (unknown !== undefined) {
    throw badInput(`products: The marketplace has no product "${unknown}".`, ['input', 'products']);
  }
  const wanted = new Set(filter);
  return items.filter(({ product }) => namesOf(product).some((name) => wanted.has(name)));
}

const bestFirst = (a: Line, b: Line): number => b.sales - a.sales || (a.id < b.id ? -1 : 1);

/** `sales` holds the items that have anything to show. */
export function linesOf(items: Item[], sales: Map<string, number>, byParent: boolean): Line[] {
  const products = [...groupBy(items, ({ product }) => product)]
    .filter(([, own]) => own.some(({ name }) => sales.has(name)))
    .map(([{ id, title, skus, parentAsin }, own]) => ({
      id,
      kind: 'PRODUCT' as const,
      title,
      skus,
      items: own.map(({ name }) => name),
      sales: own.reduce((sum, { name }) => sum + (sales.get(name) ?? 0), 0),
      children: [],
      parentAsin,
    }))
    .sort(bestFirst);
  if (!byParent) return products;

  return [...groupBy(products, ({ id, parentAsin }) => parentAsin ?? id)]
    .map(([id, children]): Line => {
      if (children.every(({ parentAsin }) => !parentAsin)) return children[0];
      return {
        id,
        kind: 'PARENT',
        title: (children.find((child) => child.id === id) ?? children[0]).title,
        skus: [],
        items: children.flatMap((child) => child.items),
        sales: children.reduce((sum, child) => sum + child.sales, 0),
        children,
      };
    })
    .sort(bestFirst);
}

export const unassigned: Line = {
  id: 'unassigned',
  kind: 'UNASSIGNED',
  title: 'Unassigned',
  skus: [],
  items: [itemOf()],
  sales: 0,
  children: [],
};
