<?php

/**
 * Plugin Name: Stand-in for the WP Consent API, with a banner that looks up the region
 */

declare(strict_types=1);

function wp_has_consent(string $category): bool
{
    return ($_COOKIE["wp_consent_$category"] ?? '') === 'allow';
}

add_action('wp_footer', fn () => wp_print_inline_script_tag(<<<'JS'
    window.waitfor_consent_hook = '1';
    window.wp_has_consent = (category) =>
        !window.wp_consent_type || document.cookie.includes(`wp_consent_${category}=allow`);
    window.wp_set_consent = (category, value) => {
        document.cookie = `wp_consent_${category}=${value};path=/`;
        document.dispatchEvent(new CustomEvent('wp_listen_for_consent_change', { detail: { [category]: value } }));
    };
    window.findRegion = () => {
        window.wp_consent_type = 'optin';
        document.dispatchEvent(new CustomEvent('wp_consent_type_defined'));
    };
    JS));
