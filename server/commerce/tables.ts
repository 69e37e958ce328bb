import {
  ownColumnTypes,
  sessionColumnTypes,
  type OwnColumns,
  type SessionColumns,
} from '../columns/hits-table.ts';
import { factColumns, type Fact, type Table } from '../columns/table.ts';

/** `hit_path` lists the `path` of each hit of the session, and so on. */
type HitLists = { [Name in keyof OwnColumns as `hit_${Name}`]: OwnColumns[Name][] };

/** Without a session, its text is '' and its numbers are 0. */
export type Attribution = Partial<SessionColumns & HitLists>;

interface ProductLists {
  item_product_id: string[];
  item_product: string[];
}

export interface OrderRow extends Fact, Attribution, ProductLists {
  /** False for a cancelled order, and at a time that the order has moved away from. */
  is_counted: boolean;
  /** Whether an earlier order of the visitor converted a cart. */
  is_repeat: boolean;
  /** In minor units of the base currency. */
  revenue: number;
  item_quantity: number[];
  item_revenue: number[];
}

/** One update of a cart. Its products are those that it added. */
export interface CartUpdateRow extends Fact, Attribution, ProductLists {
  at_ms: number;
  /** On a cart's last update `open` or `converted`, otherwise ''. */
  standing: string;
}

export const hitColumnNames = Object.keys(ownColumnTypes) as (keyof OwnColumns)[];

/** Without dictionaries, over which `LEFT ARRAY JOIN` is six times slower. */
const listOf = (type: string): string =>
  `Array(${type.replace(/ CODEC.*/, '').replace('LowCardinality(String)', 'String')}) CODEC(ZSTD)`;

const shared = {
  ...factColumns,
  ...sessionColumnTypes,
  ...(Object.fromEntries(
    hitColumnNames.map((name) => [`hit_${name}`, listOf(ownColumnTypes[name])]),
  ) as Record<keyof HitLists, string>),
  item_product_id: listOf('String'),
  item_product: listOf('String'),
};

export const ordersTable: Table<OrderRow> = {
  name: 'orders',
  version: 1,
  columns: {
    ...shared,
    is_counted: 'Bool',
    is_repeat: 'Bool',
    revenue: 'UInt64',
    item_quantity: 'Array(UInt32)',
    item_revenue: 'Array(UInt64)',
  },
};

export const cartUpdatesTable: Table<CartUpdateRow> = {
  name: 'cart_updates',
  version: 1,
  columns: { ...shared, at_ms: 'UInt64', standing: 'LowCardinality(String)' },
};
