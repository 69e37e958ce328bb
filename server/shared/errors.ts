export type ErrorCode =
  'UNAUTHENTICATED' | 'FORBIDDEN' | 'BAD_USER_INPUT' | 'LIMIT_EXCEEDED' | 'UNAVAILABLE';

/** Refused input, as a mutation reports it. */
export interface UserError {
  code: string;
  message: string;
  field?: readonly string[] | undefined;
}

/** A failure whose message is meant for the caller. Any other error is logged and masked. */
export class Refusal extends Error {
  readonly code: ErrorCode;
  /** Path to the input at fault. */
  readonly field: readonly string[] | undefined;

  constructor(code: ErrorCode, message: string, field?: readonly string[]) {
    super(message);
    this.name = 'Refusal';
    this.code = code;
    this.field = field;
  }
}

export const badInput = (message: string, field?: readonly string[]): Refusal =>
  new Refusal('BAD_USER_INPUT', message, field);

export const limitExceeded = (message: string, field?: readonly string[]): Refusal =>
  new Refusal('LIMIT_EXCEEDED', message, field);

export const forbidden = (message: string): Refusal => new Refusal('FORBIDDEN', message);

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
