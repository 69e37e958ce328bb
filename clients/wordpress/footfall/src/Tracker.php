<?php

declare(strict_types=1);

namespace Footfall;

/** Puts the tracker on the site's pages. */
final class Tracker
{
    /** WP Rocket's lists of what not to minify, combine or delay. */
    private const ROCKET_FILTERS = [
        'rocket_minify_excluded_external_js',
        'rocket_exclude_js',
        'rocket_delay_js_exclusions',
    ];

    public static function start(): void
    {
        Guard::on('wp_head', [self::class, 'printTags']);
        add_filter('cmplz_known_script_tags', [Consent::class, 'blockInComplianz']);
        foreach (self::ROCKET_FILTERS as $filter) {
            add_filter($filter, static fn (mixed $excluded): array => array_merge((array) $excluded, [
                wp_parse_url(self::url(), PHP_URL_PATH),
                wp_parse_url(self::consentUrl(), PHP_URL_PATH),
            ]));
        }
    }

    private static function url(): string
    {
        $settings = Settings::load();
        return "$settings->server/footfall.js?site=" . rawurlencode($settings->site);
    }

    private static function consentUrl(): string
    {
        return plugins_url('assets/consent.js', PLUGIN_FILE) . '?ver=' . VERSION;
    }

    public static function printTags(): void
    {
        if (Visitor::isExcluded() || is_preview() || is_customize_preview()) {
            return;
        }
        foreach (Page::labels() as $name => $value) {
            printf('<meta name="footfall:page-%s" content="%s">' . "\n", esc_attr($name), esc_attr($value));
        }

        // The browser decides about consent, because a page cache gives every visitor the same HTML.
        $manager = Consent::manager();
        if ($manager !== null) {
            wp_print_script_tag(
                ['defer' => true, 'src' => self::consentUrl(), 'data-manager' => $manager]
                + ($manager === Consent::API ? ['data-tracker' => self::url()] : []),
            );
        }
        if ($manager !== Consent::API) {
            wp_print_script_tag(['defer' => true, 'src' => self::url()]);
        }
    }
}
