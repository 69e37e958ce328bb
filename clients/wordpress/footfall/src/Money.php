<?php

declare(strict_types=1);

namespace Footfall;

use InvalidArgumentException;

/** The shops work in floats, and Footfall takes exact decimals. */
final class Money
{
    /** From ISO 4217. */
    private const UNUSUAL_DECIMALS = [
        0 => 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF',
        3 => 'BHD IQD JOD KWD LYD OMR TND',
        4 => 'CLF UYW',
    ];

    public static function amount(mixed $value, string $currency): string
    {
        foreach (self::UNUSUAL_DECIMALS as $decimals => $currencies) {
            if (in_array($currency, explode(' ', $currencies), true)) {
                return self::decimal($value, $decimals);
            }
        }
        return self::decimal($value, 2);
    }

    public static function decimal(mixed $value, int $decimals): string
    {
        if (!is_numeric($value)) {
            throw new InvalidArgumentException(
                'An order or a cart was left out, because ' . wp_json_encode($value) . ' is not a number.',
            );
        }
        return number_format((float) $value, $decimals, '.', '');
    }
}
