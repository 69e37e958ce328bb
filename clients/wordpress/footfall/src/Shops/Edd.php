<?php

declare(strict_types=1);

namespace Footfall\Shops;

use Footfall\Commerce;
use Footfall\Guard;
use Footfall\Registry;

/** Easy Digital Downloads 3. Every gateway, Stripe too, completes an order by changing its status. */
final class Edd
{
    /** `edd_subscription` is a renewal. */
    private const PAID = ['complete', 'edd_subscription', 'partially_refunded', 'refunded'];
    /** Not `revoked` or `on_hold`: EDD's own reports go on counting those as sales. */
    private const CANCELLED = ['cancelled', 'failed', 'abandoned', 'trash'];

    private const CART_HOOKS = [
        'edd_post_add_to_cart',
        'edd_post_remove_from_cart',
        'edd_after_set_cart_item_quantity',
        'edd_empty_cart',
    ];

    public static function start(): void
    {
        add_filter('burst_checkout_page_id', static fn ($id): int => (int) edd_get_option('purchase_page', $id), 5);
        add_filter('burst_products_page_id', static fn ($id): int => (int) edd_get_option('products_page', $id), 5);
        // Multi Currency filters edd_get_currency() to the shopper's currency.
        add_filter('burst_base_currency', static fn (): string => edd_get_option('currency', 'USD'), 5);

        CartWatch::start(self::CART_HOOKS, [self::class, 'cartItems']);
        Guard::on('edd_built_order', [self::class, 'noteCheckout']);
        Guard::on('edd_transition_order_status', static function ($from, $to, $id): void {
            // A new order has no items yet.
            if ($from !== 'new') {
                self::sendOrder($id);
            }
        });
        // A second partial refund changes no status.
        Guard::on('edd_refund_order', [self::class, 'sendOrder']);
        Guard::on('edd_recurring_add_subscription_payment', static fn ($payment) => self::sendOrder($payment->ID));
    }

    public static function cartItems(): array
    {
        return array_map(static fn (array $line): array => [
            'product_id' => (int) $line['id'],
            'quantity' => $line['quantity'],
            // Unlike `item_price`, the subtotal never includes tax.
            'price' => max(0.0, (float) $line['subtotal']) / max(1, $line['quantity']),
            'added_at' => current_time('mysql'),
        ], edd_get_cart_content_details() ?: []);
    }

    public static function noteCheckout(int|string $id): void
    {
        $checkout = self::checkoutOf((int) $id);
        edd_update_order_meta($id, Checkout::META_KEY, $checkout->placedNow());
        // A gateway may build an order that is already paid.
        self::sendOrder($id);
    }

    public static function sendOrder(int|string $id): void
    {
        $order = edd_get_order($id);
        if (!$order || $order->type !== 'sale' || $order->mode === 'test' || !Registry::loadsEcommerce()) {
            return;
        }
        $checkout = self::checkoutOf((int) $id);
        if (!$checkout->isRecorded && !in_array($order->status, self::PAID, true)) {
            return;
        }

        $data = self::describe($order) + $checkout->data((int) strtotime("$order->date_created UTC"));
        $data = apply_filters('burst_edd_order_data', $data, (int) $id, edd_get_payment($id)) + $data;
        edd_update_order_meta($id, Checkout::META_KEY, $checkout->recorded());
        $checkout->send($data, 'burst_edd_order_created');
    }

    private static function describe(object $order): array
    {
        $beforeTax = static fn (object $part): float => (float) $part->total - (float) $part->tax;
        $total = max(0.0, $beforeTax($order));
        // A refund is an order with negative amounts.
        $refunds = array_filter(edd_get_order_refunds($order->id), static fn ($one) => $one->status !== 'trash');
        $refunded = abs(array_sum(array_map($beforeTax, $refunds)));
        // EDD's rate is the order's currency for one unit of the base currency.
        $rate = $order->currency === Commerce::baseCurrency() ? 1.0 : (float) $order->rate;
        return [
            'platform' => 'EDD',
            'status' => in_array($order->status, self::CANCELLED, true) ? 'CANCELLED' : 'COMPLETED',
            'currency' => $order->currency,
            'conversion_rate' => $rate > 0 ? 1 / $rate : null,
            'total' => $total,
            'tax' => (float) $order->tax,
            'refunded' => $order->status === 'refunded' ? $total : min($total, $refunded),
            'products' => array_map(static fn (object $line): array => [
                'product_id' => (int) $line->product_id,
                'name' => $line->product_name,
                'amount' => (int) $line->quantity,
                'price' => max(0.0, $beforeTax($line)) / max(1, (int) $line->quantity),
            ], $order->get_items()),
        ];
    }

    private static function checkoutOf(int $id): Checkout
    {
        return Checkout::read($id, edd_get_order_meta($id, Checkout::META_KEY, true));
    }
}
