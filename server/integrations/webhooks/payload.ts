// What both platforms' payloads are made of. No message here repeats a value, which may be personal.
import { parse } from 'lossless-json';
import { z } from 'zod';
import type { LineItem } from '../../commerce/inputs.ts';
import { badInput } from '../../shared/errors.ts';
import { limits } from '../../shared/limits.ts';
import { Decimal } from '../../shared/money.ts';

/** Numbers stay text, so that neither ids above 2^53 nor amounts are rounded. */
export function parsePayload(body: Buffer): unknown {
  try {
    // The decoder drops a byte order mark.
    return parse(new TextDecoder().decode(body), null, (digits) => digits);
  } catch {
    throw badInput('The body is not JSON. Choose JSON as the format of the webhook.');
  }
}

export const id = z.string().regex(/^\d{1,40}$/, 'Must be a whole number');

export const amount = z
  .string()
  .regex(/^-?\d{1,20}(\.\d{1,30})?(e[+-]?\d{1,2})?$/i, 'Must be a number')
  .transform((digits) => new Decimal(digits));

export const currencyCode = z.string().regex(/^[A-Z]{3}$/, 'Must be a currency code');

export const listOf = <Item>(item: z.ZodType<Item>): z.ZodType<Item[]> =>
  z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);

/** The topic is not signed, so a whole order must not pass for its own deletion. */
export const deletion = z.object({ id, line_items: z.never('A deletion has none').optional() });

export const sum = (amounts: Decimal[]): Decimal => Decimal.sum(0, ...amounts);

/** Ample for a unit price or a rate that a division gave. */
export const rounded = (value: Decimal, decimals = 12): string =>
  value.toDecimalPlaces(decimals).toFixed();

/** A shopper can write anything here, so only what the tracker could have made is kept. */
export function visitorIn(fields: [name: unknown, value: unknown][]): string | undefined {
  const [, value] = fields.find(([name]) => /^_*footfall_uid$/.test(String(name))) ?? [];
  return typeof value === 'string' && /^[\w-]{1,64}$/.test(value) ? value : undefined;
}

interface Line {
  productId: string | null | undefined;
  name: string;
  variation: string | null | undefined;
  quantity: Decimal;
  /** Of the whole line, after discounts and before tax. */
  value: Decimal;
}

export function itemsOf(lines: Line[]): LineItem[] {
  return lines
    .filter(({ quantity }) => quantity.greaterThan(0))
    .map(({ productId, name, variation, quantity, value }) => {
      // Goods that are sold by weight come in fractions.
      const units = quantity.ceil();
      const amounts = {
        quantity: units.toNumber(),
        price: rounded(Decimal.max(value, 0).dividedBy(units), 6),
      };
      // Staff type the name of such a line for one customer, and often name them in it.
      if (!productId || productId === '0')
        return { productId: 'custom', name: 'Custom item', ...amounts };
      const label = variation ? `${name} (${variation})` : name;
      return {
        productId,
        name: label.replaceAll('\0', '').slice(0, limits.labelLength),
        ...amounts,
      };
    });
}
