import { z } from 'zod';
import { Refusal } from '../shared/errors.ts';
import { validate } from '../shared/validate.ts';
import type { Hints } from './facts.ts';
import { marketplaces, type Marketplace } from './marketplaces.ts';

const hints = z.object({
  marketplace: z
    .string()
    .toUpperCase()
    .pipe(z.enum(Object.keys(marketplaces) as Marketplace[]))
    .optional(),
  date: z.iso.date('Must be a day such as 2025-01-31').optional(),
});

export const readHints = (input: object): Hints => validate(hints, input);

/** The hint that a file was refused for lack of, if that was the cause. */
export function missingHint(error: unknown, given: Hints): keyof Hints | undefined {
  const field = error instanceof Refusal ? error.field?.[0] : undefined;
  return (field === 'marketplace' || field === 'date') && !given[field] ? field : undefined;
}
