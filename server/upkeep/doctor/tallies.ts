import { hitsTable } from '../../columns/hits-table.ts';
import { sql, type Sql } from '../../columns/sql.ts';
import { revenueOf } from '../../commerce/rows.ts';
import { cartUpdatesTable, ordersTable } from '../../commerce/tables.ts';
import type { Database, Site } from '../../record/record.ts';
import { toMinorUnits } from '../../shared/money.ts';

/** Some rows, in brief: how many, the sum of their ids, and the sum of a value that can change. */
export interface Sums {
  rows: number;
  ids: number;
  values: number;
}

interface Slice {
  siteId: number;
  at: { gte: Date; lt: Date };
  id: { lte: number };
}

/** How to sum one kind of fact up in each store, with the same result if they agree. */
export interface Tally {
  noun: string;
  table: string;
  isCounted: Sql;
  value: Sql;
  newestId(): Promise<number | null>;
  inRecord(where: Slice, site: Site): Promise<Sums>;
}

const newest = { _max: { id: true } } as const;
const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

export const talliesOf = (database: Database): Tally[] => [
  {
    noun: 'hits',
    table: hitsTable.name,
    isCounted: sql`true`,
    value: sql`session_id`,
    newestId: async () => (await database.hit.aggregate(newest))._max.id,
    async inRecord(where) {
      const sums = { _count: true, _sum: { id: true, sessionId: true } } as const;
      const { _count, _sum } = await database.hit.aggregate({ where, ...sums });
      return { rows: _count, ids: _sum.id ?? 0, values: _sum.sessionId ?? 0 };
    },
  },
  {
    noun: 'hits with events',
    table: hitsTable.name,
    isCounted: sql`notEmpty(event_names)`,
    value: sql`length(event_names)`,
    newestId: async () => (await database.hit.aggregate(newest))._max.id,
    async inRecord(hit) {
      const hits = await database.event.groupBy({ by: ['hitId'], where: { hit }, _count: true });
      return {
        rows: hits.length,
        ids: sum(hits.map(({ hitId }) => hitId)),
        values: sum(hits.map(({ _count }) => _count)),
      };
    },
  },
  {
    noun: 'hits with web vitals',
    table: hitsTable.name,
    isCounted: sql`coalesce(lcp, inp, cls) IS NOT NULL`,
    value: sql`ifNull(lcp, 0) + ifNull(inp, 0) + ifNull(cls, 0)`,
    newestId: async () => (await database.hit.aggregate(newest))._max.id,
    async inRecord(slice) {
      const where = { ...slice, NOT: { lcp: null, inp: null, cls: null } };
      const sums = { _count: true, _sum: { id: true, lcp: true, inp: true, cls: true } } as const;
      const { _count, _sum } = await database.hit.aggregate({ where, ...sums });
      const values = sum([_sum.lcp ?? 0, _sum.inp ?? 0, _sum.cls ?? 0]);
      return { rows: _count, ids: _sum.id ?? 0, values };
    },
  },
  {
    noun: 'orders',
    table: ordersTable.name,
    isCounted: sql`is_counted`,
    value: sql`revenue`,
    newestId: async () => (await database.order.aggregate(newest))._max.id,
    async inRecord(where, { currency }) {
      const orders = await database.order.findMany({
        where: { ...where, status: { not: 'CANCELLED' } },
        select: { id: true, status: true, total: true, refunded: true, conversionRate: true },
      });
      return {
        rows: orders.length,
        ids: sum(orders.map(({ id }) => id)),
        values: sum(orders.map((order) => toMinorUnits(revenueOf(order), currency))),
      };
    },
  },
  {
    noun: 'cart updates',
    table: cartUpdatesTable.name,
    isCounted: sql`true`,
    value: sql`0`,
    newestId: async () => (await database.cartUpdate.aggregate(newest))._max.id,
    async inRecord(where) {
      const sums = { _count: true, _sum: { id: true } } as const;
      const { _count, _sum } = await database.cartUpdate.aggregate({ where, ...sums });
      return { rows: _count, ids: _sum.id ?? 0, values: 0 };
    },
  },
];
