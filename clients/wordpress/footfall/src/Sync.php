<?php

declare(strict_types=1);

namespace Footfall;

/** Learns the registry and the goals' hooks from Footfall, and reports what this site runs. */
final class Sync
{
    private const ERROR_LENGTH = 250;

    private const QUERY = 'query ($site: String!) {
        goalHooks(site: $site)
        integrationRegistry {
            key label detection requires isAdminOnly enablesEcommerce
            goals { id title type hook selector }
        }
    }';

    public static function run(): void
    {
        try {
            $answer = Api::request(self::QUERY);
            GoalHooks::store($answer['goalHooks']);
            Registry::store($answer['integrationRegistry']);
            // A first sync has only now learnt of the shop whose pages the report names.
            Registry::loadActive();
            Api::mutate(
                '$report: ConnectorReportInput!',
                'connectorReport(site: $site, report: $report)',
                ['report' => self::report()],
            );
        } catch (Refusal $refusal) {
            Status::noteProblem($refusal->getMessage());
            return;
        } catch (Outage $outage) {
            Status::noteOutage($outage->getMessage());
            return;
        }
        Status::endOutage();
    }

    private static function report(): array
    {
        $active = Registry::active();
        $custom = Registry::changedInPhp($active);
        $error = Queue::refusals(1)[0] ?? Status::problem();
        return [
            'version' => VERSION,
            'active' => array_map('strval', array_keys($active)),
            'custom' => array_map([self::class, 'describe'], array_keys($custom), $custom),
            'checkoutPage' => Page::pathOf(Page::checkoutId()),
            'shopPage' => Page::pathOf(Page::shopId()),
            'currency' => Commerce::baseCurrency(),
            'loadsEcommerce' => Registry::loadsEcommerce(),
            'lastError' => $error === null ? null : mb_substr($error, 0, self::ERROR_LENGTH),
        ];
    }

    private static function describe(int|string $key, array $entry): array
    {
        return [
            'key' => (string) $key,
            'label' => (string) ($entry['label'] ?? $key),
            'enablesEcommerce' => !empty($entry['load_ecommerce_integration']),
            'goals' => array_map(static fn (array $goal): array => [
                'id' => $goal['id'] ?? null,
                'title' => $goal['title'] ?? $goal['id'] ?? null,
                'type' => strtoupper($goal['type'] ?? ''),
                'hook' => $goal['hook'] ?? null,
                'selector' => $goal['selector'] ?? null,
            ], array_values($entry['goals'] ?? [])),
        ];
    }
}
