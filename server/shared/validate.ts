import type { z } from 'zod';
import { Refusal } from './errors.ts';

/** The first fault that Zod found, as a refusal that names the field. */
export function refusalOf({ issues: [issue] }: z.ZodError): Refusal {
  const field = issue?.path.map(String) ?? [];
  const code = issue?.code === 'too_big' ? 'LIMIT_EXCEEDED' : 'BAD_USER_INPUT';
  const message = issue?.message ?? 'Invalid input';
  return new Refusal(code, field.length > 0 ? `${field.join('.')}: ${message}` : message, field);
}

export function validate<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input);
  if (!parsed.success) throw refusalOf(parsed.error);
  return parsed.data;
}
