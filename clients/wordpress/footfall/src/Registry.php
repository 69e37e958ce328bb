<?php

declare(strict_types=1);

namespace Footfall;

/** Footfall's integrations, in the shape that the `burst_integrations` filter expects. */
final class Registry
{
    public const OPTION = 'footfall_registry';

    public static function store(array $integrations): void
    {
        $entries = [];
        foreach ($integrations as $integration) {
            $entries[$integration['key']] = [
                'constant_or_function' => $integration['detection'],
                'label' => $integration['label'],
                'admin_only' => $integration['isAdminOnly'],
                'load_ecommerce_integration' => $integration['enablesEcommerce'],
                'required_plugins' => $integration['requires'],
                'goals' => array_map(
                    static fn (array $goal): array => ['type' => strtolower($goal['type'])] + array_filter($goal),
                    $integration['goals'],
                ),
            ];
        }
        update_option(self::OPTION, $entries);
    }

    /** @return array<string, array> The entries whose plugin runs, along with all that it requires. */
    public static function active(): array
    {
        $entries = (array) apply_filters('burst_integrations', get_option(self::OPTION, []));
        $active = array_filter($entries, [self::class, 'isDetected']);
        do {
            $before = $active;
            $active = array_filter(
                $before,
                static fn (array $entry): bool => !array_diff($entry['required_plugins'] ?? [], array_keys($before)),
            );
        } while (count($active) < count($before));
        return $active;
    }

    private static function isDetected(mixed $entry): bool
    {
        $name = $entry['constant_or_function'] ?? null;
        return is_string($name) && (defined($name) || function_exists($name) || class_exists($name));
    }

    /** Those of `$entries` that the filter has added or altered. */
    public static function changedInPhp(array $entries): array
    {
        $known = get_option(self::OPTION, []);
        return array_filter(
            $entries,
            static fn (array $entry, int|string $key): bool => $entry !== ($known[$key] ?? null),
            ARRAY_FILTER_USE_BOTH,
        );
    }

    public static function loadsEcommerce(): bool
    {
        $isWanted = (bool) array_filter(array_column(self::active(), 'load_ecommerce_integration'));
        return (bool) apply_filters('burst_load_ecommerce_integration', $isWanted);
    }

    public static function loadActive(): void
    {
        foreach (self::active() as $key => $entry) {
            $load = static fn () => self::load((string) $key, !empty($entry['admin_only']));
            if (empty($entry['admin_only']) || did_action('init')) {
                Guard::around($load)();
            } else {
                // Asking for the user any earlier would settle it before other plugins have had their say.
                Guard::on('init', $load, 0);
            }
        }
    }

    private static function load(string $key, bool $isAdminOnly): void
    {
        if ($isAdminOnly && !current_user_can('manage_options')) {
            return;
        }
        $own = dirname(PLUGIN_FILE) . '/integrations/' . sanitize_key($key) . '.php';
        $path = apply_filters('burst_integration_path', $own, $key);
        if (is_file($path)) {
            require_once $path;
        }
    }
}
