import { everywhere } from '../../columns/cluster.ts';
import type { Columns } from '../../columns/columns.ts';
import { ensureTable, identityOf, type TableShape } from '../../columns/ensure-table.ts';
import { raw } from '../../columns/sql.ts';

const label = 'LowCardinality(String)';
const money = 'Decimal(18, 4)';
const durable = `SETTINGS fsync_after_insert = 1, fsync_part_directory = 1,
  min_rows_to_fsync_after_merge = 1, old_parts_lifetime = 1`;

/**
 * Each attempt to copy an import is a `load`, which counts once it is in `marketplace_loads`. An
 * `item` is a SKU and an ASIN with a tab between them; either may be empty. `file` grows with time.
 */
const definitions = {
  marketplace_loads: `(site_id UInt32, token String, load String)
    ENGINE = MergeTree PARTITION BY site_id ORDER BY token`,

  marketplace_facts: `(site_id UInt32, load ${label}, file UInt64, marketplace ${label},
      source ${label}, rank UInt8, key FixedString(16), utc_day UInt16, local_day UInt16,
      item ${label}, campaign ${label}, order_id String, amounts Map(${label}, ${money}))
    ENGINE = MergeTree PARTITION BY site_id ORDER BY (marketplace, local_day)`,

  marketplace_products: `(site_id UInt32, load ${label}, file UInt64, marketplace ${label},
      sku String, asin String, parent String, title String)
    ENGINE = MergeTree PARTITION BY site_id ORDER BY marketplace`,

  /** What counts of the facts, summed by day. `state` names the loads that it was made from. */
  marketplace_days: `(site_id UInt32, marketplace ${label}, state ${label}, measure ${label},
      utc_day UInt16, local_day UInt16, item ${label}, amount ${money},
      lowest_price Nullable(${money}), highest_price Nullable(${money}))
    ENGINE = MergeTree PARTITION BY (site_id, marketplace) ORDER BY (measure, utc_day)`,
};

type Name = keyof typeof definitions;
export const marketplaceTables = Object.keys(definitions) as Name[];

export const shapeOf = (name: Name): TableShape => ({
  name,
  version: 1,
  definition: `${definitions[name]} ${durable}`,
});

/** If any is missing, damaged or outdated, no load counts any more. Says whether one was. */
export async function prepareMarketplaceTables(columns: Columns): Promise<boolean> {
  let hadLoss = false;
  for (const name of marketplaceTables) {
    const isNew = await ensureTable(columns, shapeOf(name), async () => {
      if (name === 'marketplace_loads') return;
      await columns.execute(raw(`TRUNCATE TABLE ${everywhere(columns, 'marketplace_loads')}`));
    });
    hadLoss ||= isNew;
  }
  return hadLoss;
}

export const identityOfTables = (columns: Columns): Promise<string> =>
  identityOf(columns, marketplaceTables);
