import type { Columns } from '../../columns/columns.ts';
import { sql } from '../../columns/sql.ts';
import { groupBy } from '../../shared/objects.ts';
import { itemOf } from './load.ts';
import { inPlace, type Place } from './roll-up.ts';

/** An ASIN, or a SKU whose ASIN no file has named yet. */
export interface Product {
  id: string;
  title: string | null;
  parentAsin: string | null;
  skus: string[];
}

/** One way in which files name a product. */
export interface Item {
  name: string;
  product: Product;
  /** What its stock and its cost are kept under: a SKU, or else the ASIN. */
  sku: string;
}

export interface Directory {
  products: Product[];
  items: Item[];
}

type Note = Record<'sku' | 'asin' | 'parent' | 'title', string>;

/** Joins what all files say about products. Where they disagree, the latest is right. */
export async function readDirectory(columns: Columns, place: Place): Promise<Directory> {
  const notes = await columns.execute<Note>(sql`
    SELECT sku, asin, parent, title FROM marketplace_products WHERE ${inPlace(place)}
    GROUP BY ALL HAVING sku != '' OR asin != '' ORDER BY max(file), sku, asin, parent, title`);
  const asins = new Map(notes.filter((it) => it.sku && it.asin).map((it) => [it.sku, it.asin]));
  const idOf = ({ sku, asin }: Note): string => asin || (asins.get(sku) ?? sku);

  const items = new Map<string, Item>();
  const products = [...groupBy(notes, idOf)].map(([id, own]): Product => {
    const parent = own.findLast((note) => note.parent)?.parent;
    const product = {
      id,
      title: own.findLast((note) => note.title)?.title ?? null,
      parentAsin: parent && parent !== id ? parent : null,
      skus: [...new Set(own.map(({ sku }) => sku).filter(Boolean))].sort(),
    };
    for (const { sku, asin } of own) {
      const name = itemOf(sku, asin);
      items.set(name, { name, product, sku: sku || (product.skus[0] ?? id) });
    }
    return product;
  });
  return { products: products.sort((a, b) => (a.id < b.id ? -1 : 1)), items: [...items.values()] };
}
