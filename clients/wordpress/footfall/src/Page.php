<?php

declare(strict_types=1);

namespace Footfall;

use WP_Post;

/** The ids and types of pages. */
final class Page
{
    private const SHOP_TYPES = ['shop', 'checkout'];

    public static function checkoutId(): int
    {
        return (int) apply_filters('burst_checkout_page_id', 0);
    }

    public static function shopId(): int
    {
        return (int) apply_filters('burst_products_page_id', 0);
    }

    /** Null where the path alone does not name the page, as with plain permalinks. */
    public static function pathOf(int $id): ?string
    {
        $link = $id > 0 ? get_permalink($id) : false;
        return $link && !str_contains($link, '?') ? (wp_parse_url($link, PHP_URL_PATH) ?: '/') : null;
    }

    /** @return array{id?: string, type?: string} Those of the page that is being shown. */
    public static function labels(): array
    {
        $post = get_queried_object();
        $id = $post instanceof WP_Post ? $post->ID : null;
        $options = apply_filters('burst_tracking_options', [
            'page_id' => $id,
            'page_type' => self::type($id),
            'should_load_ecommerce' => Registry::loadsEcommerce(),
        ]);
        $type = $options['page_type'] ?? null;
        if (empty($options['should_load_ecommerce']) && in_array($type, self::SHOP_TYPES, true)) {
            $type = $id ? get_post_type($id) : 'archive';
        }
        return array_map('strval', array_filter(['id' => $options['page_id'] ?? null, 'type' => $type]));
    }

    private static function type(?int $id): ?string
    {
        return match (true) {
            // WooCommerce shows its thanks on the checkout page.
            function_exists('is_order_received_page') && is_order_received_page() => 'order-received',
            $id === self::checkoutId() => 'checkout',
            $id === self::shopId(), is_post_type_archive(['product', 'download']) => 'shop',
            is_404() => '404',
            is_search() => 'search',
            is_front_page() => 'front-page',
            is_home() => 'blog',
            is_singular() => get_post_type($id) ?: null,
            is_category() => 'category',
            is_tag() => 'tag',
            is_author() => 'author',
            is_archive() => 'archive',
            default => null,
        };
    }
}
