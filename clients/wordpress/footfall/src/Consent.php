<?php

declare(strict_types=1);

namespace Footfall;

/** Consent plugins are detected here and not by the registry, so that they hold before the first sync. */
final class Consent
{
    public const API = 'wp-consent-api';
    public const COMPLIANZ = 'complianz';

    private const CATEGORY = 'statistics';

    /** Which of them decides, if any. */
    public static function manager(): ?string
    {
        return match (true) {
            Settings::load()->isCookieless => null,
            function_exists('wp_has_consent') => self::API,
            function_exists('cmplz_has_consent') => self::COMPLIANZ,
            default => null,
        };
    }

    public static function isGiven(): bool
    {
        return match (self::manager()) {
            self::API => (bool) wp_has_consent(self::CATEGORY),
            self::COMPLIANZ => (bool) cmplz_has_consent(self::CATEGORY),
            null => true,
        };
    }

    /** Has Complianz hold the tracker's tag back until the visitor agrees. */
    public static function blockInComplianz(array $scripts): array
    {
        if (self::manager() === self::COMPLIANZ) {
            $scripts[] = [
                'name' => 'footfall',
                'category' => self::CATEGORY,
                'urls' => ['/footfall.js'],
                'enable_placeholder' => 0,
            ];
        }
        return $scripts;
    }
}
