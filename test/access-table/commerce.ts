import { admins, analysts, type AccessTable } from '../support/access-table.ts';

const sellers = ['lockedLink', 'salesViewer', ...analysts];
const metrics = `addsToCart avgOrderValue cartAbandonmentRate cartVisitors carts checkoutVisitors
  customers pageValue productVisitors revenue sales salesConversionRate unitsSold`;

const items = [{ productId: '1', quantity: 1, price: '5' }];
const order = { id: '1', platform: 'Shop', visitor: 'v', currency: 'USD', total: '5', items };

export default {
  rows: [
    [sellers, 'Site', 'sales salesFunnel'],
    [sellers, 'Metrics', metrics],
    [sellers, 'Comparison', metrics],
    [
      sellers,
      'Sales',
      `abandonedCarts averageOrderValue conversionRate previous revenue sales series topCampaign
       topCountry topDevice topProduct`,
    ],
    [sellers, 'SalesFunnelStage', 'change dropOff stage visitors'],
    [sellers, 'TopPerformer', 'current previous revenueChange'],
    [sellers, 'Performer', 'key name revenue unitsSold'],
    [sellers, 'MoneyChange', 'current previous rateChange verdict'],
    [[...sellers, 'marketplaceViewer'], 'Money', 'amount currency'],
    [analysts, 'Site', 'carts orders'],
    [
      analysts,
      'Order',
      'at conversionRate id items platform refunded revenue status tax total visitor',
    ],
    [analysts, 'Cart', 'createdAt id items order status updatedAt visitor'],
    [analysts, 'LineItem', 'name price productId quantity'],
    [['ingest', ...admins], 'Mutation', 'cartUpdate orderRecord'],
    [['ingest', ...admins], 'OrderPayload', 'isOutdated'],
  ],
  async prepare({ server, site, day }) {
    const at = new Date(`${day}T09:00:00Z`);
    await server.record(site.domain, [
      { at, path: '/?utm_campaign=spring', visitor: 'buyer', ip: '133.11.0.1' },
    ]);
    await server.app.commerce.recordCarts(site, [{ visitor: 'buyer', at, items }]);
    await server.app.commerce.recordOrders(site, [{ ...order, id: '0', visitor: 'buyer', at }]);
  },
  args: {
    'Mutation.cartUpdate': () => ({ cart: { visitor: 'v', items } }),
    'Mutation.orderRecord': () => ({ order }),
  },
} satisfies AccessTable;
