import { PothosValidationError } from '@pothos/core';
import { GraphQLError, Kind } from 'graphql';
import { isRecordUnreachable, UNREACHABLE_ADVICE } from '../record/location.ts';
import { DISK_ADVICE, isDiskFault } from '../shared/disk.ts';
import { Refusal } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import type { Logger } from '../shared/logger.ts';

export type PresentError = (error: unknown) => GraphQLError;

function rootCause(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError
    ? rootCause(error.originalError)
    : error;
}

/** graphql-js quotes a bad variable in full, and gives the reason after it. */
function abridge(message: string): string {
  const most = limits.errorMessageLength;
  if (message.length <= most) return message;
  return `${message.slice(0, most / 2)} … ${message.slice(-most / 2)}`;
}

/** Errors from before execution have no path. Later, a bad argument is located at its value. */
function blamesRequest(error: GraphQLError, cause: unknown): boolean {
  if (cause instanceof PothosValidationError) return true;
  if (!(cause instanceof GraphQLError)) return false;
  return !error.path || (cause.nodes?.some((node) => node.kind !== Kind.FIELD) ?? false);
}

/**
 * Yoga takes the response's status from `http`, and lowers it to 200 under `application/json` when
 * `spec` is set. Only `originalError`, which is not passed on, exempts a body that is not JSON.
 */
function statusNote({ extensions: { http, originalError } }: GraphQLError): unknown {
  return http && originalError ? { ...http, spec: false } : http;
}

/** Only these: libraries hang requests and their parameters on the other properties of an error. */
function describeFault(cause: unknown): object {
  if (!(cause instanceof Error)) return { type: typeof cause };
  const frames = cause.stack?.split('\n').filter((line) => /^\s+at /.test(line));
  // Prisma prints the arguments of a call that it rejects above the reason.
  const message = cause.name.startsWith('PrismaClient')
    ? cause.message.trim().split('\n').at(-1)
    : cause.message;
  return { type: cause.name, message, stack: frames?.join('\n') };
}

/** Gives every error its `extensions.code`. A fault is logged, and the caller learns nothing of it. */
export function createErrorPresenter(logger: Logger): PresentError {
  const presented = new WeakSet<GraphQLError>();

  function present(thrown: unknown): GraphQLError {
    const error = thrown instanceof GraphQLError ? thrown : undefined;
    const cause = rootCause(thrown);
    const { nodes, source, positions, path } = error ?? {};
    const http = error && statusNote(error);
    const answer = (message: string, extensions: Record<string, unknown>): GraphQLError =>
      new GraphQLError(abridge(message), {
        nodes,
        source,
        positions,
        path,
        extensions: http ? { ...extensions, http } : extensions,
      });

    if (cause instanceof Refusal) {
      const field = cause.field?.length ? { field: cause.field } : {};
      return answer(cause.message, { code: cause.code, ...field });
    }
    if (isRecordUnreachable(cause)) {
      logger.warn({ fault: describeFault(cause), path }, 'A GraphQL operation failed');
      return answer(UNREACHABLE_ADVICE, {
        code: 'UNAVAILABLE',
        ...(path ? {} : { http: { status: 503, headers: { 'retry-after': '5' } } }),
      });
    }
    if (error && blamesRequest(error, cause)) {
      const tooLarge = error.extensions.code === 'REQUEST_ENTITY_TOO_LARGE';
      return answer(error.message, { code: tooLarge ? 'LIMIT_EXCEEDED' : 'BAD_USER_INPUT' });
    }
    logger.error({ fault: describeFault(cause), path }, 'A GraphQL operation failed');
    if (isDiskFault(cause)) return answer(DISK_ADVICE, { code: 'UNAVAILABLE' });
    return answer('Something went wrong on the server. Its log has the cause.', {
      code: 'INTERNAL_SERVER_ERROR',
      ...(path ? {} : { http: { status: 500 } }),
    });
  }

  return (thrown) => {
    // graphql-ws wraps the error of a failed stream once more.
    const cause = rootCause(thrown);
    if (cause instanceof GraphQLError && presented.has(cause)) return cause;
    const error = present(thrown);
    presented.add(error);
    return error;
  };
}
