<?php

declare(strict_types=1);

namespace Footfall;

/** Forwards the hooks of active hook goals, each at most once in a request. */
final class GoalHooks
{
    public const OPTION = 'footfall_goal_hooks';

    /** @var array<string, string> When each hook first ran. */
    private static array $fired = [];

    /** @param string[] $hooks */
    public static function store(array $hooks): void
    {
        update_option(self::OPTION, $hooks);
    }

    public static function start(): void
    {
        foreach (get_option(self::OPTION, []) as $hook) {
            Guard::on($hook, static fn () => self::$fired[$hook] ??= Api::now(), PHP_INT_MIN);
        }
        // A hook may run before WordPress knows the user, or inside a database call.
        Guard::on('shutdown', [self::class, 'enqueue'], PHP_INT_MAX);
    }

    public static function enqueue(): void
    {
        $visitor = self::$fired ? Visitor::id() : null;
        if ($visitor === null) {
            return;
        }
        foreach (self::$fired as $hook => $at) {
            Queue::add(Queue::HOOK, ['hook' => (string) $hook, 'visitor' => $visitor, 'at' => $at]);
        }
    }
}
