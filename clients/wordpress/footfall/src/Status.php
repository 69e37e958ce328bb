<?php

declare(strict_types=1);

namespace Footfall;

/** How sending has gone, for the back-off, the settings page and the report. */
final class Status
{
    public const OPTION = 'footfall_status';

    private const FIRST_PAUSE = 30;
    private const LONGEST_PAUSE = 15 * MINUTE_IN_SECONDS;

    /** @return array{outage: ?string, failures: int, retryAt: int, problem: ?string, problemAt: int} */
    private static function read(): array
    {
        return (array) get_option(self::OPTION, [])
            + ['outage' => null, 'failures' => 0, 'retryAt' => 0, 'problem' => null, 'problemAt' => 0];
    }

    private static function change(array $changes): void
    {
        update_option(self::OPTION, array_replace(self::read(), $changes), false);
    }

    public static function noteOutage(string $cause): void
    {
        $failures = self::read()['failures'];
        $pause = min(self::LONGEST_PAUSE, self::FIRST_PAUSE * 2 ** min($failures, 10));
        self::change(['outage' => $cause, 'failures' => $failures + 1, 'retryAt' => time() + $pause]);
    }

    public static function endOutage(): void
    {
        self::change(['outage' => null, 'failures' => 0, 'retryAt' => 0]);
    }

    /** To the minute, so that a problem in every request does not write in every request. */
    public static function noteProblem(string $message): void
    {
        self::change(['problem' => $message, 'problemAt' => time() - time() % MINUTE_IN_SECONDS]);
    }

    public static function reset(): void
    {
        delete_option(self::OPTION);
    }

    public static function outage(): ?string
    {
        return self::read()['outage'];
    }

    public static function retryAt(): int
    {
        return self::read()['retryAt'];
    }

    /** The latest of the past day. */
    public static function problem(): ?string
    {
        $status = self::read();
        return $status['problemAt'] > time() - DAY_IN_SECONDS ? $status['problem'] : null;
    }
}
