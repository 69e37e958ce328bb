<?php

declare(strict_types=1);

namespace Footfall;

/** When the connector talks to Footfall: never while a visitor waits. */
final class Schedule
{
    private const SEND = 'footfall_send';
    private const SYNC = 'footfall_sync';
    private const INTERVAL = 'footfall_five_minutes';

    private static bool $willSend = false;

    public static function start(): void
    {
        add_filter('cron_schedules', static fn (mixed $schedules): array => (array) $schedules + [
            self::INTERVAL => ['interval' => 5 * MINUTE_IN_SECONDS, 'display' => 'Footfall'],
        ]);
        Guard::on('init', static function (): void {
            if (!wp_next_scheduled(self::SYNC)) {
                wp_schedule_event(time(), self::INTERVAL, self::SYNC);
            }
        });
        Guard::on(self::SEND, [Sender::class, 'run']);
        Guard::on(self::SYNC, [Sender::class, 'run']);
        Guard::on(self::SYNC, [Sync::class, 'run']);
    }

    public static function stop(): void
    {
        wp_clear_scheduled_hook(self::SEND);
        wp_clear_scheduled_hook(self::SYNC);
    }

    /** Only PHP-FPM and LiteSpeed can go on working after the response. The others leave it to WP-Cron. */
    public static function sendSoon(): void
    {
        if (self::$willSend) {
            return;
        }
        $finish = current(array_filter(['fastcgi_finish_request', 'litespeed_finish_request'], 'function_exists'));
        if (!$finish) {
            self::sendByCron();
            return;
        }
        self::$willSend = true;
        $send = Guard::around(static function () use ($finish): void {
            // An open session would lock out the visitor's next request.
            if (function_exists('session_write_close')) {
                session_write_close();
            }
            $finish();
            Sender::run();
        });
        // Registered during the shutdown, it runs after every other plugin's last output.
        register_shutdown_function('register_shutdown_function', $send);
    }

    public static function sendByCron(): void
    {
        $due = max(time(), Status::retryAt());
        $scheduled = wp_next_scheduled(self::SEND);
        if (!$scheduled || $scheduled > $due) {
            wp_clear_scheduled_hook(self::SEND);
            wp_schedule_single_event($due, self::SEND);
        }
    }
}
