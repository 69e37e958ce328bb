import { z } from 'zod';
import { lineItems, type CartInput } from '../commerce/inputs.ts';
import type { Refusal } from '../shared/errors.ts';
import type { Arrival } from '../shared/traffic.ts';
import { refusalOf } from '../shared/validate.ts';
import { milliseconds } from './hit.ts';

const withCart = z.object({ cart: z.object({ items: lineItems, age: milliseconds.nullish() }) });

/** The cart that came with a hit. It is the hit's visitor's, and never older than the hit. */
export function readBrowserCart(cart: unknown, hit: Arrival, now: number): CartInput | Refusal {
  const { data, error } = withCart.safeParse({ cart });
  if (error) return refusalOf(error);
  const at = new Date(Math.max(hit.at, now - (data.cart.age ?? 0)));
  // Plugins get the items as they were sent, as they do from `cartUpdate`.
  return { visitor: hit.visitor, at, items: (cart as Pick<CartInput, 'items'>).items };
}
