import { z } from 'zod';
import type { OrderStatus } from '../record/record.ts';
import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { Decimal, decimalsOf } from '../shared/money.ts';
import { text, validate } from '../shared/validate.ts';
import { currency } from '../sites/site-input.ts';

const PLAIN_DECIMAL = /^-?\d{1,20}(\.\d{1,30})?$/;

const decimal = z
  .union([z.string(), z.number().transform((number) => new Decimal(number).toFixed())])
  .refine((amount) => PLAIN_DECIMAL.test(amount), { error: 'Must be a decimal', abort: true })
  .refine((amount) => !new Decimal(amount).lessThan(0), 'Must not be negative')
  .superRefine((amount, context) => {
    if (new Decimal(amount).lessThan(limits.amount)) return;
    const message = `Must be less than ${limits.amount}`;
    context.addIssue({ code: 'too_big', origin: 'number', maximum: limits.amount, message });
  })
  .transform((amount) => new Decimal(amount).toFixed());

const outsideId = z.union([text(limits.labelLength).min(1), z.int().transform(String)], {
  error: `Must be text of 1 to ${limits.labelLength} characters`,
});
const name = text(limits.labelLength).trim().nullish();

const lineItem = z
  .object({
    productId: outsideId,
    name,
    variation: name,
    quantity: z.int().min(1).max(limits.quantity),
    price: decimal,
  })
  .transform(({ productId, name, variation, quantity, price }) => ({
    productId,
    name: variation ? `${name || productId} (${variation})` : name || null,
    quantity,
    price,
  }));

export const lineItems = z.array(lineItem).max(limits.lineItems);

export type LineItem = z.output<typeof lineItem>;

const visitor = text(limits.idLength).min(1);

const cart = z.object({ visitor, at: z.date().nullish(), items: lineItems });

const order = z.object({
  id: outsideId,
  platform: text(limits.labelLength).trim().min(1),
  visitor: visitor.nullish(),
  /** From an address and a user agent. Hashes change daily, so it never replaces a visitor. */
  presumedVisitor: visitor.nullish(),
  at: z.date().nullish(),
  changedAt: z.date().nullish(),
  status: z.enum(['COMPLETED', 'CANCELLED'] satisfies OrderStatus[]).nullish(),
  currency,
  conversionRate: decimal.refine((rate) => rate !== '0', 'Must be more than 0').nullish(),
  total: decimal,
  tax: decimal.nullish(),
  refunded: decimal.nullish(),
  items: lineItems,
});

export type CartInput = z.input<typeof cart>;
export type OrderInput = z.input<typeof order>;
export type CheckedCart = z.output<typeof cart>;
export type CheckedOrder = z.output<typeof order> & { conversionRate: string };

export const checkCart = (input: CartInput): CheckedCart => validate(cart, input);

export function checkOrder(input: OrderInput, baseCurrency: string): CheckedOrder {
  const checked = validate(order, input);
  const refuse = (field: keyof OrderInput, message: string): never => {
    throw badInput(`${field}: ${message}`, [field]);
  };

  const decimals = decimalsOf(checked.currency);
  for (const field of ['total', 'tax', 'refunded'] as const) {
    if (new Decimal(checked[field] ?? 0).decimalPlaces() <= decimals) continue;
    refuse(
      field,
      `${checked[field]} has more than the ${decimals} decimals of ${checked.currency}.`,
    );
  }
  if (new Decimal(checked.refunded ?? 0).greaterThan(checked.total)) {
    refuse('refunded', 'It is more than the total.');
  }

  const isBase = checked.currency === baseCurrency;
  const conversionRate =
    checked.conversionRate ??
    (isBase
      ? '1'
      : refuse('conversionRate', `Give the ${baseCurrency} for one ${checked.currency}.`));
  if (isBase && conversionRate !== '1') {
    refuse('conversionRate', `It must be 1 for ${baseCurrency}, the site's base currency.`);
  }
  if (!new Decimal(checked.total).times(conversionRate).lessThan(limits.amount)) {
    throw limitExceeded(`conversionRate: It makes the total too large in ${baseCurrency}.`, [
      'conversionRate',
    ]);
  }
  return { ...checked, conversionRate };
}
