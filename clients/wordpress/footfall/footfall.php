<?php

/**
 * Plugin Name: Footfall
 * Description: Sends pageviews, goals, carts and orders to your Footfall server.
 * Version: 0.1.0
 * Requires at least: 6.1
 * Requires PHP: 8.0
 * License: MIT
 * Text Domain: footfall
 * Update URI: false
 */

declare(strict_types=1);

namespace Footfall;

defined('ABSPATH') || exit;

const VERSION = '0.1.0';
const PLUGIN_FILE = __FILE__;

spl_autoload_register(static function (string $class): void {
    if (str_starts_with($class, 'Footfall\\')) {
        $file = __DIR__ . '/src/' . strtr(substr($class, strlen('Footfall\\')), '\\', '/') . '.php';
        if (is_file($file)) {
            require $file;
        }
    }
});

Plugin::start();
