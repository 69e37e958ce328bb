<?php

declare(strict_types=1);

namespace Footfall;

final class Plugin
{
    public static function start(): void
    {
        register_deactivation_hook(PLUGIN_FILE, [Schedule::class, 'stop']);
        add_filter('wp_consent_api_registered_' . plugin_basename(PLUGIN_FILE), '__return_true');
        add_action('before_woocommerce_init', [Shops\WooCommerce::class, 'declareCompatibility']);
        if (is_admin()) {
            SettingsPage::start();
        }
        if (!Settings::load()->isComplete()) {
            return;
        }

        Schedule::start();
        Tracker::start();
        GoalHooks::start();
        Commerce::start();
        // After the usual priority, at which many plugins define what they are detected by.
        Guard::on('plugins_loaded', [Registry::class, 'loadActive'], 20);
    }
}
