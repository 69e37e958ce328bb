<?php

/**
 * Plugin Name: Stand-in for Complianz
 */

declare(strict_types=1);

define('CMPLZ_VERSION', '7.4.2');

function cmplz_has_consent(string $category): bool
{
    return ($_COOKIE["cmplz_$category"] ?? '') === 'allow';
}

add_filter('wp_script_attributes', function (array $attributes): array {
    foreach (apply_filters('cmplz_known_script_tags', []) as ['urls' => $urls, 'category' => $category]) {
        if (array_filter($urls, fn (string $url) => str_contains($attributes['src'], $url))) {
            return ['type' => 'text/plain', 'data-category' => $category, 'data-cmplz-src' => $attributes['src']];
        }
    }
    return $attributes;
});

add_action('wp_footer', fn () => wp_print_inline_script_tag(<<<'JS'
    window.cmplz_has_consent = (category) => document.cookie.includes(`cmplz_${category}=allow`);
    window.accept = (category) => {
        document.cookie = `cmplz_${category}=allow;path=/`;
        document.dispatchEvent(new CustomEvent('cmplz_status_change', { detail: { category, value: 'allow' } }));
        for (const { dataset } of document.querySelectorAll(`script[data-category=${category}]`)) {
            document.head.append(Object.assign(document.createElement('script'), { src: dataset.cmplzSrc }));
        }
    };
    JS));
