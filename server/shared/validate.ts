import { z } from 'zod';
import { Refusal } from './errors.ts';
import { limits } from './limits.ts';

/** The first fault that Zod found, as a refusal that names the field. */
export function refusalOf({ issues: [issue] }: z.ZodError): Refusal {
  const field = issue?.path.map(String) ?? [];
  const code = issue?.code === 'too_big' ? 'LIMIT_EXCEEDED' : 'BAD_USER_INPUT';
  const message = issue?.message ?? 'Invalid input';
  return new Refusal(code, field.length > 0 ? `${field.join('.')}: ${message}` : message, field);
}

export function validate<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
): z.output<Schema> {
  const parsed = schema.safeParse(input);
  if (!parsed.success) throw refusalOf(parsed.error);
  return parsed.data;
}

/** Text that every store can hold: no NUL, and no half of a surrogate pair. */
export const text = (maxLength: number): z.ZodString =>
  z
    .string()
    .max(maxLength)
    .refine((value) => !value.includes('\0'), 'Must not contain a NUL character')
    .overwrite((value) => value.toWellFormed());

/** GraphQL passes null for an optional field that a client left open. */
export function withoutNulls<Input extends object>(
  input: Input,
): { [Field in keyof Input]: Exclude<Input[Field], null> } {
  const entries = Object.entries(input).filter(([, value]) => value !== null);
  return Object.fromEntries(entries) as { [Field in keyof Input]: Exclude<Input[Field], null> };
}

/** A name that a person gives to something. */
export const displayName = text(limits.labelLength)
  .trim()
  .min(1, 'Must not be empty')
  .regex(/^\P{Cc}*$/u, 'Must not contain control characters');
