import { normalisePath } from '../collect/enrich/page-url.ts';
import { anyOf, parameter, sql, type Sql } from '../columns/sql.ts';
import type { Site } from '../record/record.ts';
import { stringList } from '../sites/sites.ts';
import { fitsAny } from '../stats/match.ts';

function isPage(types: string[], paths: Site['shopPages']): Sql {
  const patterns = stringList(paths)
    .map(normalisePath)
    .map((path) => ({ text: path.replace(/\*$/, ''), isPrefix: path.endsWith('*') }));
  return anyOf([
    sql`page_type IN ${parameter('Array(String)', types)}`,
    fitsAny(sql`path`, patterns),
  ]);
}

/** The page of one product. */
export const isProductPage: Sql = sql`page_type IN ('product', 'download')`;

/** A page that lists products. */
export const isShopPage = (site: Site): Sql => isPage(['shop'], site.shopPages);

export const isCheckoutPage = (site: Site): Sql => isPage(['checkout'], site.checkoutPages);
