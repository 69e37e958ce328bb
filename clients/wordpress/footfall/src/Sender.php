<?php

declare(strict_types=1);

namespace Footfall;

/** Empties the queue into Footfall. Every item carries its own time, so a repeat is harmless. */
final class Sender
{
    private const SECONDS_PER_RUN = 15;

    private const MUTATIONS = [
        Queue::ORDER => ['$order: OrderInput!', 'orderRecord(site: $site, order: $order)'],
        Queue::CART => ['$cart: CartInput!', 'cartUpdate(site: $site, cart: $cart)'],
        Queue::HOOK => [
            '$hook: String!, $visitor: ID!, $at: DateTime!',
            'hookFire(site: $site, hook: $hook, visitor: $visitor, at: $at)',
        ],
    ];

    public static function run(): void
    {
        Queue::exclusively(static function (): void {
            $end = time() + self::SECONDS_PER_RUN;
            while (time() < $end && time() >= Status::retryAt() && ($item = Queue::next())) {
                self::send($item);
            }
        });
        if (Queue::next()) {
            Schedule::sendByCron();
        }
    }

    private static function send(object $item): void
    {
        $variables = json_decode($item->variables, true);
        [$definitions, $field] = self::MUTATIONS[$item->kind];
        try {
            Api::mutate($definitions, $field, $variables);
            Queue::remove($item);
        } catch (Refusal $refusal) {
            self::refuse($item, $variables, $refusal->getMessage());
        } catch (Outage $outage) {
            Queue::postpone($item);
            Status::noteOutage($outage->getMessage());
            return;
        }
        Status::endOutage();
    }

    /** An order is kept, because its cause can often be put right: a wrong base currency, say. */
    private static function refuse(object $item, array $variables, string $cause): void
    {
        if ($item->kind === Queue::ORDER) {
            ['platform' => $platform, 'id' => $id] = $variables['order'];
            /* translators: 1: a shop system, 2: an order's id, 3: the cause */
            $format = __('%1$s order %2$s was refused. %3$s', 'footfall');
            Queue::setAside($item, sprintf($format, $platform, $id, mb_substr($cause, 0, 1000)));
            return;
        }
        /* translators: 1: "cart" or "hook", 2: the cause */
        Status::noteProblem(sprintf(__('A %1$s was refused. %2$s', 'footfall'), $item->kind, $cause));
        Queue::remove($item);
    }
}
