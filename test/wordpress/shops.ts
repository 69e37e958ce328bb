import { expect, test } from 'vitest';
import { RANGE } from './connector.ts';

const BUYER = 'footfall_uid=buyer';
const ADMIN = 'footfall_uid=someone-else';
const CLASSIC = "'woocommerce_checkout_order_created'";
const BLOCKS = "'woocommerce_store_api_checkout_order_processed'";
const CARTS = `carts(${RANGE}) { nodes { visitor status items { productId name quantity price } } }`;

const status = (id, name) => `wc_get_order(${id})->update_status('${name}');`;
const announced = (platform) =>
  `return [did_action('burst_order_created'), did_action('burst_${platform}_order_created')];`;

async function sent(shop) {
  await shop.cron();
  return shop.orders();
}

export function shopTests(connect) {
  test.each([CLASSIC, BLOCKS])(
    'WooCommerce: cart, %s, and payment in a gateway’s request',
    async (hook) => {
      const shop = await connect({ plugins: ['woocommerce'] });
      await shop.php('WC()->cart->add_to_cart(42, 2); WC()->cart->add_to_cart(43, 1);', BUYER);
      expect(await shop.waiting()).toBe(1);
      await shop.php(`stand_in_wc_checkout(1, ${hook});`, BUYER);
      expect(await sent(shop)).toEqual([]);

      const pay = status(1, 'processing') + status(1, 'completed') + announced('woocommerce');
      expect(await shop.php(pay)).toEqual([1, 1]);
      expect(await sent(shop)).toEqual([
        {
          id: '1',
          platform: 'WooCommerce',
          visitor: 'buyer',
          status: 'COMPLETED',
          total: '40.10',
          tax: '8.02',
          refunded: '0.00',
          revenue: '40.10',
          items: [{ productId: '42', name: 'Shirt (Green, L)', quantity: 2, price: '18' }],
        },
      ]);
      expect((await shop.read(CARTS)).carts.nodes).toEqual([
        {
          visitor: 'buyer',
          status: 'CONVERTED',
          items: [
            { productId: '42', name: 'Product 42', quantity: 2, price: '20' },
            { productId: '43', name: 'Product 43', quantity: 1, price: '20' },
          ],
        },
      ]);
    },
  );

  test('WooCommerce: refunds and cancellations', async () => {
    const shop = await connect({ plugins: ['woocommerce'] });
    await shop.php(
      `stand_in_wc_checkout(1, ${CLASSIC}); stand_in_wc_checkout(2, ${CLASSIC});`,
      BUYER,
    );
    await shop.php(status(1, 'processing') + status(2, 'cancelled'));

    for (const [change, expected] of [
      ['stand_in_wc_refund(1, 12, 2);', { refunded: '10.00', revenue: '30.10' }],
      ['stand_in_wc_refund(1, 36.12, 0);', { refunded: '40.10', revenue: '0.00' }],
      ['stand_in_wc_refund(1, -36.12, 0);', { refunded: '10.00' }],
      [status(1, 'cancelled'), { status: 'CANCELLED' }],
      [status(1, 'refunded'), { status: 'COMPLETED', refunded: '40.10' }],
    ]) {
      await shop.php(change, ADMIN);
      expect(await sent(shop)).toMatchObject([{ id: '1', visitor: 'buyer', ...expected }]);
    }
  });

  test('WooCommerce: a custom status counts once the order has been paid', async () => {
    const shop = await connect({ plugins: ['woocommerce'] });
    await shop.php(`
      stand_in_wc_checkout(1, ${CLASSIC}, ['date_paid' => new DateTime()]); ${status(1, 'packing')}
      stand_in_wc_checkout(2, ${CLASSIC}); ${status(2, 'quoted')}`);
    expect(await sent(shop)).toMatchObject([{ id: '1', status: 'COMPLETED' }]);
    await shop.php(status(1, 'cancelled'));
    expect(await sent(shop)).toMatchObject([{ id: '1', status: 'CANCELLED' }]);
  });

  test('WooCommerce: the name of a line without a product stays in the shop', async () => {
    const shop = await connect({ plugins: ['woocommerce'] });
    const line = "['product_id' => 0, 'product' => false, 'name' => 'For Zebulon']";
    await shop.php(`
      stand_in_wc_checkout(1, ${CLASSIC}, ['line' => ${line}]); ${status(1, 'processing')}`);
    expect(await sent(shop)).toMatchObject([{ items: [{ name: 'Custom item' }] }]);
  });

  test('WooPayments: both rates give dollars, and test orders are left out', async () => {
    const shop = await connect({ plugins: ['woocommerce'] });
    const quoted = (rate) => `'_wcpay_multi_currency_order_exchange_rate' => '${rate}'`;
    const orders = [
      `'currency' => 'EUR', 'total' => '88.02', 'meta' => [${quoted(0.8)}]`,
      `'currency' => 'EUR', 'total' => '88.02', 'meta' => [${quoted(0.8)}, '_wcpay_multi_currency_stripe_exchange_rate' => '1.2']`,
      `'currency' => 'JPY', 'total' => '3300', 'total_tax' => '300.2', 'meta' => [${quoted(150)}]`,
      "'meta' => ['_wcpay_mode' => 'test']",
    ];
    for (const [index, data] of orders.entries()) {
      await shop.php(
        `stand_in_wc_checkout(${index + 1}, ${BLOCKS}, [${data}]); ${status(index + 1, 'processing')}`,
      );
    }
    expect((await sent(shop)).map(({ revenue }) => revenue)).toEqual(['100.00', '96.00', '20.00']);
  });

  test('WooCommerce: a renewal with copied meta is a new order without a visitor', async () => {
    const shop = await connect({ plugins: ['woocommerce'] });
    await shop.php(`stand_in_wc_checkout(1, ${CLASSIC}); ${status(1, 'processing')}`, BUYER);
    const renew = `stand_in_wc_checkout(2, 'renewal', ['meta' => wc_get_order(1)->data['meta']]);`;
    expect(
      await shop.php(renew + status(2, 'processing') + announced('woocommerce'), ADMIN),
    ).toEqual([1, 1]);
    expect(await sent(shop)).toMatchObject([{ visitor: 'buyer' }, { visitor: null }]);
  });

  test('the filters change an order, or turn the shops off', async () => {
    const shop = await connect({ plugins: ['woocommerce', 'edd'] });
    await shop.php(`
      add_filter('burst_woocommerce_order_data', fn (array $data, WC_Order $order) => ['total' => 5] + $data, 10, 2);
      add_filter('burst_edd_order_data', fn (array $data, int $id, EDD_Payment $payment) => ['total' => $id] + $data, 10, 3);
      stand_in_wc_checkout(1, ${CLASSIC}); ${status(1, 'processing')}
      stand_in_edd_checkout(2, ['status' => 'complete']);
      add_filter('burst_load_ecommerce_integration', '__return_false');
      stand_in_wc_checkout(3, ${CLASSIC}); ${status(3, 'processing')}
      stand_in_edd_checkout(4, ['status' => 'complete']);`);
    expect((await sent(shop)).map(({ total }) => total)).toEqual(['5.00', '2.00']);
  });

  test('EDD: cart, a Stripe order that counts once, refunds and a cancellation', async () => {
    const shop = await connect({ plugins: ['edd'] });
    await shop.php('edd_add_to_cart(30);', BUYER);
    await shop.php('stand_in_edd_checkout(1);', BUYER);
    expect(await sent(shop)).toEqual([]);

    const pay = `edd_update_order_status(1, 'complete'); do_action('edds_order_complete', edd_get_order(1), 'pi_1');`;
    expect(await shop.php(pay + announced('edd'))).toEqual([1, 1]);
    const items = [{ productId: '30', quantity: 2, price: '25' }];
    expect(await sent(shop)).toMatchObject([
      { platform: 'EDD', visitor: 'buyer', total: '50.00', tax: '10.00', items },
    ]);
    expect((await shop.read(CARTS)).carts.nodes).toMatchObject([{ status: 'CONVERTED', items }]);

    for (const [change, expected] of [
      ["stand_in_edd_refund(1, '12', '2');", { refunded: '10.00' }],
      ["stand_in_edd_refund(1, '6', '1');", { refunded: '15.00', revenue: '35.00' }],
      ["edd_update_order_status(1, 'refunded');", { refunded: '50.00' }],
      ["edd_update_order_status(1, 'trash');", { status: 'CANCELLED' }],
    ]) {
      await shop.php(change, ADMIN);
      expect(await sent(shop)).toMatchObject([{ visitor: 'buyer', ...expected }]);
    }
  });

  test('EDD: another currency and a renewal count; test orders and refund rows do not', async () => {
    const shop = await connect({ plugins: ['edd'] });
    await shop.php(
      `stand_in_edd_checkout(1, ['status' => 'complete', 'currency' => 'GBP', 'rate' => '0.80000']);
      stand_in_edd_add_order(2, ['status' => 'edd_subscription']);
      do_action('edd_recurring_add_subscription_payment', edd_get_payment(2), null);
      stand_in_edd_checkout(3, ['status' => 'complete', 'mode' => 'test']);
      stand_in_edd_add_order(4, ['type' => 'refund']);
      edd_update_order_status(4, 'complete');`,
      BUYER,
    );
    expect(await sent(shop)).toMatchObject([
      { id: '1', visitor: 'buyer', revenue: '62.50' },
      { id: '2', visitor: null, revenue: '50.00', items: [{ name: 'E-book' }] },
    ]);
  });
}
