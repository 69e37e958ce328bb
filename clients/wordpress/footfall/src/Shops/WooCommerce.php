<?php

declare(strict_types=1);

namespace Footfall\Shops;

use Automattic\WooCommerce\Utilities\FeaturesUtil;
use Footfall\Commerce;
use Footfall\Guard;
use Footfall\Registry;
use WC_Order;

use const Footfall\PLUGIN_FILE;

/** Uses only the order object's methods, so it works with posts and with High-Performance Order Storage. */
final class WooCommerce
{
    private const CART_HOOKS = [
        'woocommerce_add_to_cart',
        'woocommerce_cart_item_removed',
        'woocommerce_cart_item_restored',
        'woocommerce_after_cart_item_quantity_update',
        'woocommerce_cart_emptied',
    ];

    public static function declareCompatibility(): void
    {
        if (class_exists(FeaturesUtil::class)) {
            FeaturesUtil::declare_compatibility('custom_order_tables', PLUGIN_FILE);
            FeaturesUtil::declare_compatibility('cart_checkout_blocks', PLUGIN_FILE);
        }
    }

    public static function start(): void
    {
        add_filter('burst_checkout_page_id', static fn (): int => max(0, (int) wc_get_page_id('checkout')), 5);
        add_filter('burst_products_page_id', static fn (): int => max(0, (int) wc_get_page_id('shop')), 5);
        // Currency switchers filter get_woocommerce_currency() to the shopper's currency.
        add_filter('burst_base_currency', static fn (): string => (string) get_option('woocommerce_currency'), 5);

        CartWatch::start(self::CART_HOOKS, [self::class, 'cartItems']);
        Guard::on('woocommerce_checkout_order_created', [self::class, 'noteCheckout']);
        Guard::on('woocommerce_store_api_checkout_order_processed', [self::class, 'noteCheckout']);
        Guard::on('woocommerce_order_status_changed', [self::class, 'sendOrder']);
        Guard::on('woocommerce_order_refunded', [self::class, 'sendOrder']);
        Guard::on('woocommerce_refund_deleted', static fn ($refundId, $orderId) => self::sendOrder($orderId));
    }

    public static function cartItems(): array
    {
        return array_map(static fn (array $line): array => [
            'product_id' => $line['product_id'],
            'quantity' => $line['quantity'],
            'price' => (float) wc_get_price_excluding_tax($line['data']),
        ] + self::names($line['data']), WC()->cart?->get_cart() ?? []);
    }

    public static function noteCheckout(WC_Order $order): void
    {
        self::keep($order, self::checkoutOf($order)->placedNow());
    }

    public static function sendOrder(int|string $id): void
    {
        $order = wc_get_order($id);
        if (!$order instanceof WC_Order || $order->get_meta('_wcpay_mode') === 'test' || !Registry::loadsEcommerce()) {
            return;
        }
        $checkout = self::checkoutOf($order);
        $status = match (true) {
            $order->is_paid(), $order->has_status('refunded') => 'COMPLETED',
            // Shops add statuses of their own, such as `shipped`, to which a payment may lead directly.
            $order->get_date_paid() && !$order->has_status(['pending', 'cancelled', 'failed', 'trash']) => 'COMPLETED',
            !$checkout->isRecorded => null,
            $order->has_status(['cancelled', 'failed']) => 'CANCELLED',
            // A sale that is put on hold, as for a dispute, is still a sale.
            default => 'COMPLETED',
        };
        if ($status === null) {
            return;
        }

        $createdAt = $order->get_date_created()?->getTimestamp() ?? time();
        $data = ['status' => $status] + self::describe($order) + $checkout->data($createdAt);
        $data = apply_filters('burst_woocommerce_order_data', $data, $order) + $data;
        if (!$checkout->isRecorded) {
            self::keep($order, $checkout->recorded());
        }
        $checkout->send($data, 'burst_woocommerce_order_created');
    }

    private static function describe(WC_Order $order): array
    {
        $tax = (float) $order->get_total_tax();
        $total = max(0.0, (float) $order->get_total() - $tax);
        $refunded = (float) $order->get_total_refunded() - (float) $order->get_total_tax_refunded();
        $products = [];
        foreach ($order->get_items() as $line) {
            $quantity = $line->get_quantity();
            // Staff type the name of a line without a product for one customer, and often name them in it.
            $name = $line->get_product_id() ? $line->get_name() : 'Custom item';
            $products[] = [
                'product_id' => $line->get_product_id(),
                'amount' => $quantity,
                'price' => $quantity > 0 ? max(0.0, (float) $line->get_total()) / $quantity : 0.0,
            ] + ($line->get_product() ? self::names($line->get_product()) : ['name' => $name]);
        }
        return [
            'platform' => 'WC',
            'currency' => $order->get_currency(),
            'conversion_rate' => self::rate($order),
            'total' => $total,
            'tax' => $tax,
            // A refund of a bare amount names no tax, so it can be more than the total before tax.
            'refunded' => $order->has_status('refunded') ? $total : min($total, max(0.0, $refunded)),
            'products' => $products,
        ];
    }

    /** Base currency for one unit of the order's. Of WooPayments' two rates, only Stripe's points that way. */
    private static function rate(WC_Order $order): ?float
    {
        $settled = (float) $order->get_meta('_wcpay_multi_currency_stripe_exchange_rate');
        $quoted = (float) $order->get_meta('_wcpay_multi_currency_order_exchange_rate');
        return match (true) {
            $order->get_currency() === Commerce::baseCurrency() => 1.0,
            $settled > 0 => $settled,
            $quoted > 0 => 1 / $quoted,
            default => null,
        };
    }

    /** A variation's title is its parent's. */
    private static function names(object $product): array
    {
        $variation = $product->is_type('variation') ? wc_get_formatted_variation($product, true, false) : '';
        return ['name' => $product->get_title(), 'variation' => $variation];
    }

    private static function checkoutOf(WC_Order $order): Checkout
    {
        return Checkout::read($order->get_id(), $order->get_meta(Checkout::META_KEY));
    }

    private static function keep(WC_Order $order, array $meta): void
    {
        $order->update_meta_data(Checkout::META_KEY, $meta);
        $order->save_meta_data();
    }
}
