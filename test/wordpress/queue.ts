import { expect, test } from 'vitest';
import { FIVE_MINUTES, RANGE } from './connector.ts';
import { press, SETTINGS } from './settings.ts';

const order = (more = '') => `do_action('burst_order_created', [${more}] + [
  'platform' => 'Till', 'currency' => 'USD', 'total' => 0.1 + 0.2, 'tax' => 4.5, 'conversion_rate' => 1.0,
  'products' => [['product_id' => 30, 'amount' => 3, 'price' => 0.1]],
]);`;
const CART = `do_action('burst_cart_updated', [
  'items' => [['product_id' => 30, 'quantity' => 1.5, 'price' => 10]],
]);`;
const VISITOR = 'footfall_uid=buyer';
const PAUSE = 'return Footfall\\Status::retryAt() - time();';

export function queueTests(connect) {
  test('an order placed while Footfall is stopped arrives exactly once afterwards', async () => {
    const shop = await connect();
    await shop.whileStopped(async () => {
      await shop.php(order(), VISITOR);
      await shop.cron();
      expect(await shop.php(PAUSE)).toBeLessThanOrEqual(30);
      await shop.cron(30);
      expect(await shop.php(PAUSE)).toBeGreaterThan(30);
    });
    await shop.php("do_action('footfall_send');");
    expect(await shop.orders()).toEqual([]);

    await shop.cron(60);
    await shop.cron(FIVE_MINUTES);
    expect(await shop.orders()).toMatchObject([
      {
        platform: 'Till',
        visitor: 'buyer',
        total: '0.30',
        tax: '4.50',
        items: [{ productId: '30', name: 'Tea & cake', quantity: 3 }],
      },
    ]);
    expect(await shop.waiting()).toBe(0);
  });

  test('an order whose answer was lost is sent again and counts once', async () => {
    const shop = await connect();
    await shop.php(`${order()}
      add_filter('http_response', fn () => ['response' => ['code' => 504], 'body' => '<h1>Timeout</h1>']);
      do_action('footfall_send');`);
    const first = await shop.read(`orders(${RANGE}) { nodes { id at } }`);
    expect([first.orders.nodes.length, await shop.waiting()]).toEqual([1, 1]);

    await shop.cron(30);
    expect(await shop.read(`orders(${RANGE}) { nodes { id at } }`)).toEqual(first);
    expect(await shop.waiting()).toBe(0);
  });

  test('a refund made while the order is being sent is not lost', async () => {
    const shop = await connect();
    await shop.php(`${order("'order_id' => 7")}
      add_action('http_api_debug', function () {
        if (did_action('http_api_debug') === 1) { ${order("'order_id' => 7, 'refunded' => 0.1")} }
      });
      do_action('footfall_send');`);
    expect(await shop.orders()).toMatchObject([{ id: '7', refunded: '0.10' }]);
  });

  test('where PHP can end the response early, it sends after that and needs no cron', async () => {
    const shop = await connect();
    await shop.php(`
      function fastcgi_finish_request() { update_option('stand_in_sent_before', did_action('http_api_debug')); }
      ${order()}`);
    expect(await shop.orders()).toHaveLength(1);
    expect(await shop.php("return get_option('stand_in_sent_before');")).toBe('0');
  });

  test('a refused order holds up no other, is shown and reported, and can be sent again', async () => {
    const shop = await connect();
    await shop.php(
      order("'order_id' => '<i>1</i>', 'currency' => 'EUR', 'conversion_rate' => null"),
    );
    await shop.php(order("'order_id' => 2"));
    await shop.cron(FIVE_MINUTES);

    const refusal = 'Till order <i>1</i> was refused. conversionRate: Give the USD for one EUR.';
    expect(await shop.orders()).toMatchObject([{ id: '2' }]);
    expect((await shop.read('connector { lastError }')).connector.lastError).toBe(refusal);
    const page = await shop.newPage('admin');
    await page.goto(shop.url(SETTINGS));
    expect(await page.innerText('#refusals')).toBe(refusal);

    await shop.php(
      `$GLOBALS['wpdb']->query("UPDATE wp_footfall_queue SET variables = REPLACE(variables, 'EUR', 'USD')");`,
    );
    await press(page, 'Send all again');
    expect(await shop.orders()).toHaveLength(2);
    expect(await page.locator('#refusals').count()).toBe(0);
  });

  test('a revoked key loses nothing', async () => {
    const shop = await connect();
    const useKey = (key) =>
      `$settings = Footfall\\Settings::load(); $settings->key = '${key}'; $settings->save();`;
    await shop.php(useKey('revoked') + order());
    await shop.cron();
    expect(await shop.waiting()).toBe(1);
    await shop.php(useKey(shop.key));
    await shop.cron(30);
    expect(await shop.orders()).toHaveLength(1);
  });

  test('a full queue turns away carts, says so, and still takes orders', async () => {
    const shop = await connect();
    await shop.php(
      `add_filter('footfall_queue_capacity', fn () => 2); ${CART.repeat(5)} ${order()}`,
      VISITOR,
    );
    expect(await shop.waiting()).toBe(3);
    await shop.cron(FIVE_MINUTES);

    const site = await shop.read(
      `connector { lastError } carts(${RANGE}) { nodes { status items { quantity price } } }`,
    );
    expect(site.connector.lastError).toContain('The queue was full with 2');
    expect(site.carts.nodes).toEqual([
      { status: 'CONVERTED', items: [{ quantity: 1, price: '15' }] },
    ]);
  });

  test('bad data and a broken table are named, and the request goes on', async () => {
    const shop = await connect();
    const problemAfter = (code) => shop.php(`${code} return Footfall\\Status::problem();`);
    expect(await problemAfter(order("'total' => null"))).toContain('"total" is missing');
    expect(await problemAfter(order("'total' => '1,50'"))).toContain('"1,50" is not a number');
    expect(await problemAfter(`Footfall\\Queue::drop(); ${order()}`)).toContain('The queue failed');
    expect(await shop.takeLog()).toHaveLength(3);
  });
}
