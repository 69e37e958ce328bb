import type { EnumRef } from '@pothos/core';
import type { Builder, SchemaTypes } from '../../api/builder.ts';
import { attempt, payloadType } from '../../api/user-errors.ts';
import {
  createIdentify,
  whoDescriptions,
  type IdentifyDependencies,
} from '../../collect/identify.ts';
import type { OrderStatus } from '../../record/record.ts';
import { limits } from '../../shared/limits.ts';
import type { Sites } from '../../sites/sites.ts';
import type { Commerce } from '../commerce.ts';
import { amounts } from './objects.ts';

const whoFields = (t: PothosSchemaTypes.InputFieldBuilder<SchemaTypes, 'InputObject'>) => ({
  visitor: t.id({ description: whoDescriptions.visitor }),
  ip: t.string({ description: whoDescriptions.ip }),
  userAgent: t.string({ description: whoDescriptions.userAgent }),
});

export function addCommerceMutations(
  builder: Builder,
  dependencies: IdentifyDependencies & { commerce: Commerce; sites: Sites },
  OrderStatusType: EnumRef<SchemaTypes, OrderStatus>,
): void {
  const { commerce, sites } = dependencies;
  const identify = createIdentify(dependencies);

  const LineItemInput = builder.inputType('LineItemInput', {
    description: `A product in an order or a cart. Either has at most ${limits.lineItems}.`,
    fields: (t) => ({
      productId: t.id({ required: true, description: "The shop's own id." }),
      name: t.string({ description: "The product's name; for a variation, its parent's." }),
      variation: t.string({ description: 'Such as `Green, L`. It joins the name in brackets.' }),
      quantity: t.int({ required: true, description: '1 or more.' }),
      price: t.field({ type: 'Decimal', required: true, description: 'Unit price before tax.' }),
    }),
  });

  const CartInput = builder.inputType('CartInput', {
    description: "A visitor's cart after a change. Updates may arrive in any order.",
    fields: (t) => ({
      ...whoFields(t),
      at: t.field({ type: 'DateTime', description: 'When it changed. Now by default.' }),
      items: t.field({
        type: [LineItemInput],
        required: true,
        description: 'The whole cart. An empty list clears it.',
      }),
    }),
  });

  const OrderInput = builder.inputType('OrderInput', {
    description: 'An order. In an update, an optional field that is left out stays as it is.',
    fields: (t) => ({
      id: t.id({ required: true, description: "The shop's own id." }),
      platform: t.string({
        required: true,
        description: 'The shop system, such as `WooCommerce`.',
      }),
      ...whoFields(t),
      at: t.field({ type: 'DateTime', description: 'When it was placed. Now by default.' }),
      changedAt: t.field({
        type: 'DateTime',
        description:
          'When the shop made this state of the order. An older state never replaces a newer one. Without it, a smaller `refunded` is taken for an older state.',
      }),
      status: t.field({ type: OrderStatusType, description: '`COMPLETED` by default.' }),
      currency: t.string({ required: true, description: 'ISO 4217.' }),
      conversionRate: t.field({
        type: 'Decimal',
        description:
          'Base-currency units for one unit of `currency`. Required when the two differ.',
      }),
      total: t.field({ type: 'Decimal', required: true, description: amounts.total }),
      tax: t.field({ type: 'Decimal', description: amounts.tax }),
      refunded: t.field({ type: 'Decimal', description: amounts.refunded }),
      items: t.field({ type: [LineItemInput], required: true, description: 'What was ordered.' }),
    }),
  });

  const OrderPayload = payloadType<boolean>(
    builder,
    'OrderPayload',
    'Without an error, the order is on disk.',
  );
  builder.objectField(OrderPayload, 'isOutdated', (t) =>
    t.boolean({
      description: 'Whether a newer state of the order was stored already, and stays.',
      resolve: ({ result }) => result ?? false,
    }),
  );

  builder.mutationFields((t) => {
    const site = t.arg.string({ required: true, description: "The site's domain." });
    return {
      cartUpdate: t.field({
        type: payloadType(builder, 'CartPayload', 'Without an error, the cart is on disk.'),
        description: "Replaces a visitor's cart.",
        authScopes: { authenticated: true },
        args: { site, cart: t.arg({ type: CartInput, required: true, description: 'The cart.' }) },
        async resolve(_root, args, { caller }) {
          const found = await sites.authorise(caller, args.site, 'ingest');
          const { at, items } = args.cart;
          return attempt(async () => {
            const visitor = await identify(found, args.cart);
            await commerce.recordCarts(found, [{ visitor, at, items }]);
          }, 'cart');
        },
      }),
      orderRecord: t.field({
        type: OrderPayload,
        description: 'Creates the order, or updates the one with the same platform and id.',
        authScopes: { authenticated: true },
        args: {
          site,
          order: t.arg({ type: OrderInput, required: true, description: 'The order.' }),
        },
        async resolve(_root, args, { caller }) {
          const found = await sites.authorise(caller, args.site, 'ingest');
          const { ip, userAgent, ...order } = args.order;
          const isCookieless = order.visitor == null && (ip ?? userAgent) != null;
          return attempt(async () => {
            const presumedVisitor = isCookieless ? await identify(found, args.order) : undefined;
            const outcomes = await commerce.recordOrders(found, [{ ...order, presumedVisitor }]);
            return outcomes.some(({ isOutdated }) => isOutdated);
          }, 'order');
        },
      }),
    };
  });
}
