import { z } from 'zod';
import { accountInput, normaliseEmail } from '../access/account.ts';
import type { EmailFrequency } from '../record/record.ts';
import { limits } from '../shared/limits.ts';
import { displayName } from '../shared/validate.ts';
import { blockNames, type BlockName } from './content/blocks.ts';

export const USUAL_HOUR = 8;

export interface ReportInput {
  name: string;
  frequency: EmailFrequency;
  hour: number;
  blocks: BlockName[];
  recipients: string[];
  isPaused: boolean;
}

export const address = z
  .string()
  .overwrite(normaliseEmail)
  .refine((email) => accountInput.shape.email.safeParse(email).success, {
    error: ({ input }) => `"${String(input).slice(0, 80)}" is not an email address.`,
  });

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];

export const reportInput = z.object({
  name: displayName,
  frequency: z.enum(['DAILY', 'WEEKLY', 'MONTHLY']),
  hour: z.int().refine((hour) => hour >= 0 && hour <= 23, 'Must be from 0 to 23'),
  blocks: z.array(z.enum(blockNames)).min(1, 'Choose at least one block').transform(distinct),
  recipients: z
    .array(address)
    .min(1, 'Name at least one address')
    .max(limits.emailRecipients, `A report has at most ${limits.emailRecipients} recipients`)
    .transform(distinct),
  isPaused: z.boolean(),
});
