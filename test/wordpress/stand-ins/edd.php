<?php

/**
 * Plugin Name: Stand-in for Easy Digital Downloads, Multi Currency and Recurring
 */

declare(strict_types=1);

define('EDD_PLUGIN_FILE', __FILE__);
define('EDD_MULTI_CURRENCY_FILE', __FILE__);
define('EDD_RECURRING_VERSION', '2.13.0');

class EDD_Payment
{
    public function __construct(public int $ID)
    {
    }
}

/** As in EDD, numbers come from the database as text. */
class Stand_In_Order extends stdClass
{
    public function get_items(): array
    {
        return array_map(fn (array $item) => (object) $item, $this->items);
    }
}

function edd_get_option(string $key, mixed $default = false): mixed
{
    return ['purchase_page' => '22', 'products_page' => '21'][$key] ?? $default;
}

function edd_get_order(int|string $id): Stand_In_Order|false
{
    return get_option("stand_in_order_$id");
}

function edd_get_payment(int|string $id): EDD_Payment
{
    return new EDD_Payment((int) $id);
}

function edd_get_order_refunds(int|string $id): array
{
    return get_option("stand_in_refunds_$id", []);
}

function edd_get_order_meta(int|string $id, string $key, bool $single): mixed
{
    return get_option("stand_in_meta_{$id}_$key", '');
}

function edd_update_order_meta(int|string $id, string $key, mixed $value): void
{
    update_option("stand_in_meta_{$id}_$key", $value);
}

function edd_get_cart_content_details(): array
{
    return $GLOBALS['stand_in_cart'] ?? [];
}

/** At a price of 30 that includes 5 of tax. */
function edd_add_to_cart(int $id): void
{
    $GLOBALS['stand_in_cart'][] = ['id' => $id, 'quantity' => 2, 'item_price' => 30.0, 'subtotal' => 50.0];
    do_action('edd_post_add_to_cart', $id, [], []);
}

function edd_update_order_status(int $id, string $status): void
{
    $order = edd_get_order($id);
    [$from, $order->status] = [$order->status, $status];
    update_option("stand_in_order_$id", $order);
    if ($from !== $status) {
        do_action('edd_transition_order_status', $from, $status, (string) $id);
    }
    if ($from === 'pending' && $status === 'complete') {
        do_action('edd_complete_purchase', $id, edd_get_payment($id), null);
    }
}

/** Two e-books for 50 and 10 of tax. The row is added, with its transition, before its items. */
function stand_in_edd_add_order(int $id, array $data = []): void
{
    $order = new Stand_In_Order();
    $amounts = ['total' => '60.000000000', 'tax' => '10.000000000'];
    $defaults = ['type' => 'sale', 'mode' => 'live', 'status' => 'pending', 'currency' => 'USD', 'rate' => '1.00000'];
    $given = ['id' => (string) $id, 'date_created' => gmdate('Y-m-d H:i:s'), 'items' => []];
    foreach ($data + $given + $amounts + $defaults as $name => $value) {
        $order->$name = $value;
    }
    update_option("stand_in_order_$id", $order);
    do_action('edd_transition_order_status', 'new', $order->status, $id);
    $order->items = [['product_id' => '30', 'product_name' => 'E-book', 'quantity' => '2'] + $amounts];
    update_option("stand_in_order_$id", $order);
}

function stand_in_edd_checkout(int $id, array $data = []): void
{
    stand_in_edd_add_order($id, $data);
    do_action('edd_built_order', $id, []);
}

function stand_in_edd_refund(int $id, string $total, string $tax): void
{
    $refund = (object) ['status' => 'complete', 'total' => "-$total", 'tax' => "-$tax"];
    update_option("stand_in_refunds_$id", [...edd_get_order_refunds($id), $refund]);
    edd_update_order_status($id, 'partially_refunded');
    do_action('edd_refund_order', $id, 999, false);
}
