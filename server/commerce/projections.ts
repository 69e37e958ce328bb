import type { Fact, Table } from '../columns/table.ts';
import { secondOf } from '../projection/hit-rows.ts';
import type { Projection, Stamp } from '../projection/projection.ts';
import { findIdsSince } from '../record/commerce.ts';
import type { Database, Prisma } from '../record/record.ts';
import { chunks } from '../shared/objects.ts';
import { cartUpdateRows, orderRows } from './rows.ts';
import { cartUpdatesTable, ordersTable } from './tables.ts';

const ROWS_PER_READ = 1000;

type Where = Prisma.OrderWhereInput & Prisma.CartUpdateWhereInput;

interface Kind {
  table: Table<object>;
  model: 'Order' | 'CartUpdate';
  find(query: { where: Where; take?: number }): Promise<{ id: number; at: Date }[]>;
  rowsOf(database: Database, stamp: Stamp, ids: number[]): Promise<Fact[]>;
}

const linesOf = (rows: Fact[]): string => rows.map((row) => `${JSON.stringify(row)}\n`).join('');

function projectionOf(database: Database, kind: Kind): Projection {
  async function ofIds(stamp: Stamp, ids: number[]): Promise<string> {
    let lines = '';
    for (const some of chunks(ids, ROWS_PER_READ)) {
      lines += linesOf(await kind.rowsOf(database, stamp, some));
    }
    return lines;
  }

  const findIn: (siteId: number, span: { from: number; to: number }) => ReturnType<Kind['find']> = (
    siteId,
    { from, to },
  ) => kind.find({ where: { siteId, at: { gte: new Date(from), lt: new Date(to) } } });

  return {
    table: kind.table,
    ofIds,

    async ofSessions(stamp, sessions) {
      // A first session may be that of two merged visitors, whose earlier carts are now one.
      const visitors = sessions.map(({ visitorId, startedAt, previousHitAt }): [number, number] => [
        visitorId,
        previousHitAt === null ? 0 : startedAt,
      ]);
      return ofIds(stamp, await findIdsSince(database, kind.model, visitors));
    },

    async *ofSpan(stamp, span) {
      const ids = (await findIn(stamp.site_id, span)).map(({ id }) => id);
      const isInSpan = ({ at }: Fact): boolean =>
        at >= secondOf(span.from) && at < secondOf(span.to);
      for (const some of chunks(ids, ROWS_PER_READ)) {
        yield linesOf((await kind.rowsOf(database, stamp, some)).filter(isInSpan));
      }
    },

    async firstAt(siteId, from) {
      const [first] = await kind.find({ where: { siteId, at: { gte: new Date(from) } }, take: 1 });
      return first?.at.getTime();
    },

    count: async (siteId, span) => (await findIn(siteId, span)).length,
  };
}

export function commerceProjections(database: Database): Projection[] {
  const inOrder = { select: { id: true, at: true }, orderBy: { at: 'asc' } } as const;
  const kinds: Kind[] = [
    {
      table: ordersTable,
      model: 'Order',
      find: (query) => database.order.findMany({ ...query, ...inOrder }),
      rowsOf: orderRows,
    },
    {
      table: cartUpdatesTable,
      model: 'CartUpdate',
      find: (query) => database.cartUpdate.findMany({ ...query, ...inOrder }),
      rowsOf: cartUpdateRows,
    },
  ];
  return kinds.map((kind) => projectionOf(database, kind));
}
