<?php

declare(strict_types=1);

namespace Footfall;

use Closure;
use Throwable;

/** Keeps a fault in the connector, or in a filter that it calls, from breaking the request. */
final class Guard
{
    /** The first argument is handed back, so that the hook may also be a filter. */
    public static function on(string $hook, callable $listener, int $priority = 10): void
    {
        add_filter($hook, self::around($listener), $priority, 3);
    }

    public static function around(callable $work): Closure
    {
        return static function (mixed ...$arguments) use ($work): mixed {
            try {
                $work(...$arguments);
            } catch (Throwable $error) {
                error_log("Footfall: {$error->getMessage()} ({$error->getFile()}:{$error->getLine()})");
                Status::noteProblem($error->getMessage());
            }
            return $arguments[0] ?? null;
        };
    }
}
