<?php

/**
 * Plugin Name: Stand-in for WooCommerce and WooPayments
 */

declare(strict_types=1);

define('WC_VERSION', '10.0.0');
define('WCPAY_PLUGIN_FILE', __FILE__);

add_filter('pre_option_woocommerce_currency', fn () => 'USD');

/** Answers `get_NAME()` from its properties. */
class WC_Data
{
    public function __construct(public array $data)
    {
    }

    public function __call(string $method, array $arguments): mixed
    {
        $name = substr($method, strlen('get_'));
        return array_key_exists($name, $this->data) ? $this->data[$name] : throw new Error("No method $method");
    }
}

class WC_Product extends WC_Data
{
    public function is_type(string $type): bool
    {
        return $type === (isset($this->data['attributes']) ? 'variation' : 'simple');
    }
}

class WC_Order extends WC_Data
{
    public function save(): void
    {
        update_option("stand_in_order_{$this->get_id()}", $this->data);
    }

    public function get_meta(string $key): mixed
    {
        return $this->data['meta'][$key] ?? '';
    }

    public function update_meta_data(string $key, mixed $value): void
    {
        $this->data['meta'][$key] = $value;
    }

    public function save_meta_data(): void
    {
        $this->save();
    }

    public function has_status(string|array $status): bool
    {
        return in_array($this->get_status(), (array) $status, true);
    }

    public function is_paid(): bool
    {
        return $this->has_status(['processing', 'completed']);
    }

    public function get_items(): array
    {
        return [71 => new WC_Data(($this->data['line'] ?? []) + [
            'product_id' => 42,
            'name' => 'Shirt - Green, L',
            'quantity' => 2,
            'total' => '36',
            'product' => new WC_Product(['title' => 'Shirt', 'attributes' => ['Green', 'L']]),
        ])];
    }

    public function update_status(string $status): void
    {
        [$from, $this->data['status']] = [$this->get_status(), $status];
        $this->save();
        do_action('woocommerce_order_status_changed', $this->get_id(), $from, $status, $this);
    }
}

class WC_Cart
{
    private array $lines = [];

    public function add_to_cart(int $id, int $quantity): void
    {
        $product = new WC_Product(['title' => "Product $id", 'price' => '20']);
        $this->lines["key$id"] = ['product_id' => $id, 'quantity' => $quantity, 'data' => $product];
        do_action('woocommerce_add_to_cart', "key$id", $id, $quantity, 0, [], []);
    }

    public function empty_cart(): void
    {
        $this->lines = [];
        do_action('woocommerce_cart_emptied', true);
    }

    public function get_cart(): array
    {
        return $this->lines;
    }
}

function WC(): object
{
    static $woocommerce;
    return $woocommerce ??= (object) ['cart' => new WC_Cart()];
}

function wc_get_order(int $id): WC_Order|false
{
    $data = get_option("stand_in_order_$id");
    return $data ? new WC_Order($data) : false;
}

function wc_get_page_id(string $page): int
{
    return ['shop' => 21, 'checkout' => 22][$page] ?? -1;
}

function wc_get_price_excluding_tax(WC_Product $product): float
{
    return (float) $product->get_price();
}

function wc_get_formatted_variation(WC_Product $product, bool $flat, bool $withNames): string
{
    return implode(', ', $product->get_attributes());
}

/** Two shirts for 36 after a coupon, 4.10 of shipping and 8.02 of tax, not yet paid. */
function stand_in_wc_checkout(int $id, string $hook, array $data = []): void
{
    $order = new WC_Order($data + [
        'id' => $id,
        'status' => 'pending',
        'currency' => 'USD',
        'total' => '48.12',
        'total_tax' => '8.02',
        'total_refunded' => 0,
        'total_tax_refunded' => 0,
        'date_paid' => null,
        'date_created' => new DateTime('@' . time()),
    ]);
    $order->save();
    do_action($hook, $order);
    WC()->cart->empty_cart();
}

/** `$amount` includes `$tax`. A negative one deletes a refund. */
function stand_in_wc_refund(int $id, float $amount, float $tax): void
{
    $order = wc_get_order($id);
    $order->data['total_refunded'] += $amount;
    $order->data['total_tax_refunded'] += $tax;
    $order->save();
    $amount > 0 ? do_action('woocommerce_order_refunded', $id, 999) : do_action('woocommerce_refund_deleted', 999, $id);
}
