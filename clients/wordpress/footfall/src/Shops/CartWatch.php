<?php

declare(strict_types=1);

namespace Footfall\Shops;

use Footfall\Api;
use Footfall\Guard;
use Footfall\Registry;

final class CartWatch
{
    /**
     * Announces the cart once, as the request leaves it: the shops' hooks run before totals are known.
     *
     * @param string[] $hooks
     * @param callable(): array $readItems
     */
    public static function start(array $hooks, callable $readItems): void
    {
        $changedAt = null;
        foreach ($hooks as $hook) {
            Guard::on($hook, static function () use (&$changedAt): void {
                $changedAt = Api::now();
            });
        }
        Guard::on('shutdown', static function () use (&$changedAt, $readItems): void {
            if ($changedAt !== null && Registry::loadsEcommerce()) {
                do_action('burst_cart_updated', ['items' => array_values($readItems()), 'at' => $changedAt]);
            }
        });
    }
}
