<?php

declare(strict_types=1);

namespace Footfall;

use InvalidArgumentException;

/** Turns the data of `burst_order_created` and `burst_cart_updated` into Footfall's input. */
final class Commerce
{
    /** WooCommerce's webhooks use the long name, and an order that comes both ways must count once. */
    private const PLATFORMS = ['WC' => 'WooCommerce'];

    public static function start(): void
    {
        // First, so that another listener's failure cannot lose an order.
        Guard::on('burst_order_created', [self::class, 'recordOrder'], PHP_INT_MIN);
        Guard::on('burst_cart_updated', [self::class, 'recordCart'], PHP_INT_MIN);
    }

    public static function baseCurrency(): ?string
    {
        return strtoupper((string) apply_filters('burst_base_currency', '')) ?: null;
    }

    public static function recordOrder(array $data): void
    {
        self::demand($data, ['platform', 'currency', 'total'], 'burst_order_created');
        $currency = strtoupper($data['currency']);
        $amount = static fn (string $key): ?string
            => isset($data[$key]) ? Money::amount($data[$key], $currency) : null;

        Queue::addOrder([
            'id' => (string) ($data['order_id'] ?? wp_generate_uuid4()),
            'platform' => self::PLATFORMS[$data['platform']] ?? $data['platform'],
            'visitor' => array_key_exists('visitor', $data) ? $data['visitor'] : Visitor::id(),
            'at' => $data['at'] ?? Api::now(),
            'changedAt' => Api::now(),
            'status' => $data['status'] ?? null,
            'currency' => $currency,
            'conversionRate' => isset($data['conversion_rate']) ? Money::decimal($data['conversion_rate'], 12) : null,
            'total' => $amount('total'),
            'tax' => $amount('tax'),
            'refunded' => $amount('refunded'),
            'items' => self::items($data['products'] ?? [], 'amount', 'burst_order_created'),
        ]);
    }

    public static function recordCart(array $data): void
    {
        self::demand($data, ['items'], 'burst_cart_updated');
        $visitor = Visitor::id();
        if ($visitor !== null) {
            Queue::add(Queue::CART, ['cart' => [
                'visitor' => $visitor,
                'at' => $data['at'] ?? Api::now(),
                'items' => self::items($data['items'], 'quantity', 'burst_cart_updated'),
            ]]);
        }
    }

    private static function items(array $lines, string $quantityKey, string $action): array
    {
        $items = [];
        foreach ($lines as $line) {
            self::demand($line, ['product_id', $quantityKey, 'price'], $action);
            $quantity = (float) Money::decimal($line[$quantityKey], 6);
            if ($quantity === 0.0) {
                continue;
            }
            // Footfall counts whole units, so 1.5 metres are one unit at the price of all of it.
            $isWhole = $quantity === floor($quantity);
            $price = Money::decimal($line['price'], 6);
            $name = (string) ($line['name'] ?? get_post((int) $line['product_id'])?->post_title);
            $items[] = [
                'productId' => (string) $line['product_id'],
                'name' => self::label($name),
                'variation' => self::label((string) ($line['variation'] ?? '')),
                'quantity' => $isWhole ? (int) $quantity : 1,
                'price' => $isWhole ? $price : Money::decimal($price * $quantity, 6),
            ];
        }
        return $items;
    }

    /** WordPress stores titles with entities. Footfall takes 255 UTF-16 units, of which an emoji is two. */
    private static function label(string $text): ?string
    {
        $text = html_entity_decode($text, ENT_QUOTES | ENT_HTML5, 'UTF-8');
        return $text === '' ? null : mb_substr($text, 0, 255 - min(128, preg_match_all('/[\xF0-\xF4]/', $text)));
    }

    private static function demand(array $data, array $keys, string $action): void
    {
        foreach ($keys as $key) {
            if (!isset($data[$key])) {
                throw new InvalidArgumentException("$action was left out, because \"$key\" is missing.");
            }
        }
    }
}
