import type { EnumRef } from '@pothos/core';
import { openToHolder, siteNeeds, type Builder, type SchemaTypes } from '../../api/builder.ts';
import type { Caller } from '../../api/caller.ts';
import { findPage } from '../../api/cursors.ts';
import { pagedById } from '../../api/paging.ts';
import { sql, type Sql } from '../../columns/sql.ts';
import type { StoredItem } from '../../record/commerce.ts';
import type { Database, OrderStatus, Prisma, Site } from '../../record/record.ts';
import type { Clock } from '../../shared/clock.ts';
import { moneyOf } from '../../shared/money.ts';
import { mapValues } from '../../shared/objects.ts';
import { periodOf, type DateRange } from '../../stats/period.ts';
import { sieveFor, type SieveDependencies } from '../../stats/plugins/visible.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import { ABANDONED_AFTER } from '../cart-history.ts';
import { asHits } from '../measures.ts';
import { revenueOf } from '../rows.ts';

export const amounts = {
  total: 'After discounts, before tax.',
  tax: 'The tax on top of the total.',
  refunded: 'All that has been refunded so far, before tax.',
};

const VISITOR = 'The cookie or the hash that stands for the visitor.';

const itemsOf = ({ items }: { items: Prisma.JsonValue }): StoredItem[] =>
  items as unknown as StoredItem[];

function within(range: DateRange, site: Site): { gte: Date; lt: Date } {
  const { start, end } = periodOf(range, site.timezone);
  return { gte: new Date(start), lt: new Date(end) };
}

/** They hold visitor ids, so they are for analysts and not for a viewer with the sales grant. */
export function addCommerceObjects(
  builder: Builder,
  dependencies: SieveDependencies & { database: Database; clock: Clock },
  types: StatsTypes & { OrderStatus: EnumRef<SchemaTypes, OrderStatus> },
): void {
  const { database, clock } = dependencies;
  // A cart has the id of its first update.
  const sieveOf = (table: Sql, caller: Caller, site: Site) =>
    sieveFor(
      dependencies,
      { caller, site },
      { from: asHits(table), id: sql`id`, where: sql`true` },
    );

  const LineItem = builder.objectRef<StoredItem>('LineItem').implement({
    description: 'A product in an order or a cart.',
    ...openToHolder,
    fields: (t) => ({
      productId: t.exposeID('productId', { description: "The shop's own id." }),
      name: t.exposeString('name', { nullable: true, description: 'As `Parent (Variation)`.' }),
      quantity: t.exposeInt('quantity', { description: 'How many.' }),
      price: t.expose('price', { type: 'Decimal', description: 'Unit price before tax.' }),
    }),
  });

  const Order = builder.prismaObject('Order', {
    description: 'An order as the shop last reported it.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('key', { description: "The shop's own id, unique within its platform." }),
      platform: t.exposeString('platform', { description: 'The shop system that sent it.' }),
      visitor: t.id({
        nullable: true,
        description: VISITOR,
        select: { visitor: true },
        resolve: ({ visitor }) => visitor?.key,
      }),
      at: t.expose('at', { type: 'DateTime', description: 'When it was placed.' }),
      status: t.expose('status', { type: types.OrderStatus, description: 'Whether it counts.' }),
      ...mapValues(amounts, (description, name) =>
        t.field({
          type: types.Money,
          description,
          resolve: (order) => moneyOf(order[name], order.currency),
        }),
      ),
      conversionRate: t.expose('conversionRate', {
        type: 'Decimal',
        description: "Base-currency units for one unit of the order's currency.",
      }),
      revenue: t.field({
        type: types.Money,
        description: 'What it adds to reports, in the base currency.',
        async resolve(order) {
          // Prisma joins the look-ups of a page's orders into one.
          const site = await database.site.findUniqueOrThrow({ where: { id: order.siteId } });
          return moneyOf(revenueOf(order), site.currency);
        },
      }),
      items: t.field({ type: [LineItem], description: 'What was ordered.', resolve: itemsOf }),
    }),
  });

  const CartStatus = builder.enumType('CartStatus', {
    description: 'How a cart stands.',
    values: {
      ACTIVE: { description: 'It was touched in the last 30 minutes.' },
      ABANDONED: { description: 'It was not, and no order has followed.' },
      CONVERTED: { description: 'An order has followed.' },
    },
  });

  const Cart = builder.prismaObject('Cart', {
    description: "A visitor's cart, across sessions and up to an order. An emptied one is gone.",
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'It can change when an earlier update arrives late.' }),
      visitor: t.id({
        description: VISITOR,
        select: { visitor: true },
        resolve: ({ visitor }) => visitor.key,
      }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'Its first item came.' }),
      updatedAt: t.expose('updatedAt', { type: 'DateTime', description: 'It was last touched.' }),
      status: t.field({
        type: CartStatus,
        description: 'How it stands now.',
        resolve({ orderId, updatedAt }) {
          if (orderId !== null) return 'CONVERTED';
          return clock.now() - updatedAt.getTime() > ABANDONED_AFTER ? 'ABANDONED' : 'ACTIVE';
        },
      }),
      items: t.field({ type: [LineItem], description: 'What it last held.', resolve: itemsOf }),
      order: t.relation('order', { nullable: true, description: 'The order that converted it.' }),
    }),
  });

  builder.prismaObjectFields('Site', (t) => {
    const common = {
      authScopes: siteNeeds('analyse'),
      ...pagedById,
      args: { range: t.arg({ type: types.DateRange, required: true, description: 'The days.' }) },
    };
    return {
      orders: t.prismaConnection(
        {
          ...common,
          type: Order,
          description:
            'The orders of a range, newest first, cancelled ones included. For analysts.',
          async resolve(query, site, { range }, { caller }) {
            const listed = (where: object) => ({
              where: { ...where, siteId: site.id, at: within(range, site) },
              orderBy: [{ at: 'desc' as const }, { id: 'desc' as const }],
            });
            return findPage(query, {
              find: (page, where) => database.order.findMany({ ...page, ...listed(where) }),
              findIds: (page, where) =>
                database.order.findMany({ ...page, ...listed(where), select: { id: true } }),
              sieve: await sieveOf(sql`orders`, caller, site),
            });
          },
        },
        { name: 'OrderConnection' },
        { name: 'OrderEdge' },
      ),
      carts: t.prismaConnection(
        {
          ...common,
          type: Cart,
          description: 'The carts last touched in a range, newest first. For analysts.',
          async resolve(query, site, { range }, { caller }) {
            const listed = (where: object) => ({
              where: { ...where, siteId: site.id, updatedAt: within(range, site) },
              orderBy: [{ updatedAt: 'desc' as const }, { id: 'desc' as const }],
            });
            return findPage(query, {
              find: (page, where) => database.cart.findMany({ ...page, ...listed(where) }),
              findIds: (page, where) =>
                database.cart.findMany({ ...page, ...listed(where), select: { id: true } }),
              sieve: await sieveOf(sql`cart_updates`, caller, site),
            });
          },
        },
        { name: 'CartConnection' },
        { name: 'CartEdge' },
      ),
    };
  });
}
