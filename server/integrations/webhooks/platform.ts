import type { LineItem } from '../../commerce/inputs.ts';

/** In the order in which they follow one another. */
export const stages = ['unpaid', 'paid', 'refunded', 'cancelled'] as const;

export type Stage = (typeof stages)[number];

export interface Refund {
  id: string;
  /** As the shop prices it: see `OrderState.refundsIncludeTax`. */
  amount: string;
  /** Null when the shop does not say. */
  tax: string | null;
}

/** An order at one moment, with nothing of its customer but the visitor id. */
export interface OrderState {
  id: string;
  placedAt: number;
  updatedAt: number;
  stage: Stage;
  visitor: string | undefined;
  currency: string;
  /** What one unit of `currency` was worth in another currency, if the order tells. */
  exchange: { currency: string; rate: string } | undefined;
  /** After discounts and before tax, with shipping and fees. */
  total: string;
  tax: string;
  items: LineItem[];
  refunds: Refund[];
  refundsIncludeTax: boolean;
}

/** `key` is the id by which all deliveries about one order name it. */
export type OrderEvent = { key: string } & (
  | { kind: 'order'; order: OrderState; isRestored?: boolean }
  | { kind: 'refund'; refund: Refund }
  | { kind: 'deletion'; isFinal: boolean }
);

export interface Platform {
  /** The last part of its webhook's path. */
  key: string;
  /** The `platform` of its orders. */
  name: string;
  signatureHeader: string;
  topicHeader: string;
  /** An unsigned request that only asks whether anyone listens. */
  isPing?(body: Buffer): boolean;
  /** Undefined for a topic that says nothing of revenue. */
  read(topic: string, payload: unknown): OrderEvent | 'test' | undefined;
}
