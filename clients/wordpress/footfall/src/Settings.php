<?php

declare(strict_types=1);

namespace Footfall;

use InvalidArgumentException;

final class Settings
{
    public const OPTION = 'footfall_settings';

    /** @param string[] $excludedRoles */
    private function __construct(
        public string $server = '',
        public string $site = '',
        public string $key = '',
        public array $excludedRoles = ['administrator'],
        public bool $isCookieless = false,
    ) {
    }

    public static function load(): self
    {
        return new self(...array_intersect_key((array) get_option(self::OPTION, []), get_class_vars(self::class)));
    }

    /** @throws InvalidArgumentException With a message for the person who filled in the form. */
    public static function fromForm(array $form): self
    {
        $text = static fn (string $name): string => is_string($form[$name] ?? null) ? trim($form[$name]) : '';
        $before = self::load();

        $server = untrailingslashit($text('server'));
        if (!preg_match('~^https?://[^\s/?#@]+(/[^\s?#]*)?$~i', $server) || esc_url_raw($server) === '') {
            throw new InvalidArgumentException(
                __('The server must be an address such as https://stats.example.com.', 'footfall'),
            );
        }
        $site = strtolower($text('site'));
        if (!preg_match('~^[^\s/:]+$~', $site)) {
            throw new InvalidArgumentException(__('The site must be a domain such as example.com.', 'footfall'));
        }
        // A saved key goes only to the server that it was entered for.
        $key = $text('key') ?: ($server === $before->server ? $before->key : '');
        if (!preg_match('/^[!-~]+$/', $key)) {
            throw new InvalidArgumentException(__('Enter an ingest key for this server.', 'footfall'));
        }
        $roles = array_filter((array) ($form['excludedRoles'] ?? []), 'is_string');
        $roles = array_values(array_intersect(array_keys(wp_roles()->get_names()), $roles));

        return new self($server, $site, $key, $roles, isset($form['isCookieless']));
    }

    public function save(): void
    {
        update_option(self::OPTION, get_object_vars($this));
    }

    public function isComplete(): bool
    {
        return $this->server !== '' && $this->site !== '' && $this->key !== '';
    }
}
