<?php

declare(strict_types=1);

namespace Footfall;

use RuntimeException;

/** What Footfall has not yet acknowledged, in a table of its own. */
final class Queue
{
    public const ORDER = 'order';
    public const CART = 'cart';
    public const HOOK = 'hook';

    /** For carts and hooks, which any visitor can cause. Orders are never turned away. */
    private const CAPACITY = 10000;

    private static function table(): string
    {
        return $GLOBALS['wpdb']->prefix . 'footfall_queue';
    }

    /** Runs SQL in which `{table}` is the queue's, and returns the rows. */
    private static function run(string $sql, int|string ...$values): array
    {
        global $wpdb;
        $sql = str_replace('{table}', self::table(), $sql);
        // Otherwise a site in debug mode prints the error into a checkout's JSON.
        $wasQuiet = $wpdb->suppress_errors();
        $rows = $wpdb->get_results($values ? $wpdb->prepare($sql, ...$values) : $sql);
        $wpdb->suppress_errors($wasQuiet);
        if ($wpdb->last_error !== '') {
            throw new RuntimeException("The queue failed: $wpdb->last_error");
        }
        return $rows ?? [];
    }

    public static function create(): void
    {
        self::run('CREATE TABLE IF NOT EXISTS {table} (
            id BIGINT UNSIGNED NOT NULL AUTO_INCREMENT PRIMARY KEY,
            kind VARCHAR(8) NOT NULL,
            subject CHAR(40) NULL UNIQUE,
            variables LONGTEXT NOT NULL,
            attempts INT UNSIGNED NOT NULL DEFAULT 0,
            refusal TEXT NULL,
            KEY turn (attempts, id),
            KEY kind (kind)
        ) ' . $GLOBALS['wpdb']->get_charset_collate());
    }

    public static function drop(): void
    {
        self::run('DROP TABLE IF EXISTS {table}');
    }

    /**
     * An order is sent whole, so its new state replaces one that still waits, and an old state can
     * never overtake a new one. The row gets a new id, so a send under way does not remove it.
     */
    public static function addOrder(array $order): void
    {
        self::run(
            'REPLACE INTO {table} (kind, subject, variables) VALUES (%s, %s, %s)',
            self::ORDER,
            sha1("{$order['platform']}\n{$order['id']}"),
            self::encode(['order' => $order]),
        );
        Schedule::sendSoon();
    }

    public static function add(string $kind, array $variables): void
    {
        $capacity = (int) apply_filters('footfall_queue_capacity', self::CAPACITY);
        if (self::run('SELECT COUNT(*) AS n FROM {table} WHERE kind <> %s', self::ORDER)[0]->n >= $capacity) {
            Status::noteProblem(sprintf(
                /* translators: %d: a number of queued items */
                __('The queue was full with %d carts and hooks, so newer ones were left out.', 'footfall'),
                $capacity,
            ));
            return;
        }
        self::run('INSERT INTO {table} (kind, variables) VALUES (%s, %s)', $kind, self::encode($variables));
        Schedule::sendSoon();
    }

    private static function encode(array $variables): string
    {
        return json_encode($variables, JSON_THROW_ON_ERROR | JSON_INVALID_UTF8_SUBSTITUTE);
    }

    /** An item that has failed goes behind the others, so it cannot hold them up. */
    public static function next(): ?object
    {
        return self::run('SELECT * FROM {table} WHERE refusal IS NULL ORDER BY attempts, id LIMIT 1')[0] ?? null;
    }

    public static function remove(object $item): void
    {
        self::run('DELETE FROM {table} WHERE id = %d', $item->id);
    }

    public static function postpone(object $item): void
    {
        self::run('UPDATE {table} SET attempts = attempts + 1 WHERE id = %d', $item->id);
    }

    public static function setAside(object $item, string $refusal): void
    {
        self::run('UPDATE {table} SET refusal = %s WHERE id = %d', $refusal, $item->id);
    }

    public static function countWaiting(): int
    {
        return (int) self::run('SELECT COUNT(*) AS n FROM {table} WHERE refusal IS NULL')[0]->n;
    }

    /** @return string[] The latest first. */
    public static function refusals(int $limit): array
    {
        $sql = 'SELECT refusal FROM {table} WHERE refusal IS NOT NULL ORDER BY id DESC LIMIT %d';
        return array_column(self::run($sql, $limit), 'refusal');
    }

    public static function retryRefused(): void
    {
        self::run('UPDATE {table} SET refusal = NULL');
    }

    public static function discardRefused(): void
    {
        self::run('DELETE FROM {table} WHERE refusal IS NOT NULL');
    }

    /** Skips `$work` while another request is at it. The lock ends with a dead process's connection. */
    public static function exclusively(callable $work): void
    {
        $name = 'footfall_' . md5(DB_NAME . '.' . self::table());
        if (self::run('SELECT GET_LOCK(%s, 0) AS taken', $name)[0]->taken === '0') {
            return;
        }
        try {
            $work();
        } finally {
            self::run('SELECT RELEASE_LOCK(%s)', $name);
        }
    }
}
