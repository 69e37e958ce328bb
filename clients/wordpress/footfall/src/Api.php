<?php

declare(strict_types=1);

namespace Footfall;

use DateTimeImmutable;

/** Footfall's GraphQL API. Every operation takes the variable `$site`. */
final class Api
{
    private const TIMEOUT = 10;

    /** A hook outside a goal's page or a visitor's session is no conversion, and no fault either. */
    private const MISSES = ['NO_GOAL', 'NO_SESSION', 'OTHER_PAGE'];

    public static function now(): string
    {
        return (new DateTimeImmutable('@' . sprintf('%.6F', microtime(true))))->format(DATE_RFC3339_EXTENDED);
    }

    /** @throws Outage|Refusal */
    public static function request(string $operation, array $variables = []): array
    {
        $settings = Settings::load();
        $response = wp_remote_post("$settings->server/graphql", [
            'timeout' => self::TIMEOUT,
            // A redirect would take the key elsewhere.
            'redirection' => 0,
            'user-agent' => 'Footfall-WordPress/' . VERSION,
            'headers' => ['Authorization' => "Bearer $settings->key", 'Content-Type' => 'application/json'],
            'body' => wp_json_encode(['query' => $operation, 'variables' => ['site' => $settings->site] + $variables]),
        ]);
        if (is_wp_error($response)) {
            throw new Outage($response->get_error_message());
        }

        $answer = json_decode(wp_remote_retrieve_body($response), true);
        $error = $answer['errors'][0] ?? null;
        if (is_string($error['message'] ?? null)) {
            // A variable of the wrong type is turned down before any resolver can give it a code.
            $isBadInput = str_starts_with($error['message'], 'Variable "$')
                || in_array($error['extensions']['code'] ?? null, ['BAD_USER_INPUT', 'LIMIT_EXCEEDED'], true);
            throw $isBadInput ? new Refusal($error['message']) : new Outage($error['message']);
        }
        if (!is_array($answer['data'] ?? null)) {
            throw new Outage(sprintf(
                /* translators: 1: an address, 2: an HTTP status code */
                __('%1$s did not answer like Footfall (HTTP %2$d).', 'footfall'),
                "$settings->server/graphql",
                wp_remote_retrieve_response_code($response),
            ));
        }
        return $answer['data'];
    }

    /** @throws Outage|Refusal */
    public static function mutate(string $definitions, string $field, array $variables): void
    {
        $operation = "mutation (\$site: String!, $definitions) { result: $field { userErrors { code message } } }";
        $errors = self::request($operation, $variables)['result']['userErrors'];
        foreach ($errors as ['code' => $code, 'message' => $message]) {
            if (!in_array($code, self::MISSES, true)) {
                throw $code === 'UNAVAILABLE' ? new Outage($message) : new Refusal($message);
            }
        }
    }
}
