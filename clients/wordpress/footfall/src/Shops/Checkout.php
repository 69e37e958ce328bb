<?php

declare(strict_types=1);

namespace Footfall\Shops;

use Footfall\Api;
use Footfall\Commerce;
use Footfall\Visitor;

/**
 * What the connector keeps on a shop's order. Payment may complete in a gateway's request and a
 * refund in an admin's, where the buyer's cookie is not to be had.
 */
final class Checkout
{
    public const META_KEY = '_footfall';

    private function __construct(
        private int $orderId,
        private ?string $visitor = null,
        private ?string $at = null,
        public bool $isRecorded = false,
    ) {
    }

    /** Subscription plugins copy an order's meta to its renewals, which are not that visit's. */
    public static function read(int $orderId, mixed $meta): self
    {
        $isOwn = is_array($meta) && ($meta['orderId'] ?? null) === $orderId;
        return $isOwn ? new self(...$meta) : new self($orderId);
    }

    /** The shops keep whole seconds, which could put an order before the cart that led to it. */
    public function placedNow(): array
    {
        return ['visitor' => Visitor::id(), 'at' => Api::now()] + get_object_vars($this);
    }

    public function recorded(): array
    {
        return ['isRecorded' => true] + get_object_vars($this);
    }

    /** The keys that the connector adds to the data of `burst_order_created`. */
    public function data(int $createdAt): array
    {
        $at = $this->at ?? gmdate(DATE_RFC3339, $createdAt);
        return ['order_id' => $this->orderId, 'visitor' => $this->visitor, 'at' => $at];
    }

    /** Footfall hears of every change; the actions run only for the sale itself. */
    public function send(array $data, string $platformAction): void
    {
        if ($this->isRecorded || $data['refunded'] > 0) {
            Commerce::recordOrder($data);
            return;
        }
        do_action('burst_order_created', $data);
        do_action($platformAction, $data);
    }
}
