import { z } from 'zod';
import { limits } from '../shared/limits.ts';

const SHORTEST_PASSWORD = 10;

export const PASSWORD_RULE = `From ${SHORTEST_PASSWORD} to ${limits.passwordLength} characters.`;

export interface AccountInput {
  email: string;
  name?: string | null | undefined;
  password: string;
}

export const normaliseEmail = (email: string): string => email.trim().toLowerCase();

export const accountInput = z.object({
  email: z
    .string()
    .overwrite(normaliseEmail)
    .max(limits.labelLength, `Use at most ${limits.labelLength} characters.`)
    // What a browser's email field accepts, which includes addresses on a bare host name.
    .regex(z.regexes.html5Email, 'Enter an email address.'),
  name: z
    .string()
    .trim()
    .max(limits.labelLength, `Use at most ${limits.labelLength} characters.`)
    .regex(/^\P{Cc}*$/u, 'Leave out control characters.')
    .nullish()
    .transform((name) => name || null),
  password: z
    .string()
    .min(SHORTEST_PASSWORD, `Use at least ${SHORTEST_PASSWORD} characters.`)
    .max(limits.passwordLength, `Use at most ${limits.passwordLength} characters.`),
});
