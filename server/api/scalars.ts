import { GraphQLError } from 'graphql';
import { DateTime } from 'luxon';
import type { Builder } from './builder.ts';

const DAY = /^\d{4}-\d{2}-\d{2}$/;
const INSTANT = /^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}(\.\d+)?(Z|[+-]\d{2}:\d{2})$/i;

function invalid(value: unknown, expected: string): GraphQLError {
  return new GraphQLError(`${JSON.stringify(value).slice(0, 80)} is not ${expected}.`, {
    extensions: { code: 'BAD_USER_INPUT' },
  });
}

export function addScalars(builder: Builder): void {
  builder.scalarType('Date', {
    description: 'A calendar day, YYYY-MM-DD.',
    serialize: (day) => day,
    parseValue(value) {
      if (typeof value === 'string' && DAY.test(value) && DateTime.fromISO(value).isValid) {
        return value;
      }
      throw invalid(value, 'a calendar day such as 2025-01-31');
    },
  });

  builder.scalarType('DateTime', {
    description: 'An instant, RFC 3339.',
    serialize: (instant) => new Date(instant).toISOString(),
    parseValue(value) {
      const instant = typeof value === 'string' && INSTANT.test(value) && DateTime.fromISO(value);
      if (instant && instant.isValid) return instant.toJSDate();
      throw invalid(value, 'an instant with a zone, such as 2025-01-31T09:30:00Z');
    },
  });

  builder.scalarType('Count', {
    description: 'A whole number up to 2^53 - 1, as a JSON number.',
    serialize: (count) => count,
    parseValue(value) {
      if (typeof value === 'number' && Number.isSafeInteger(value) && value >= 0) return value;
      throw invalid(value, 'a whole number');
    },
  });

  builder.scalarType('Match', {
    description:
      'Text to match: `/a` equals, `/a*` starts with, `!/a` is not. A backslash makes `!` or `*` literal.',
    serialize: (match) => match,
    parseValue(value) {
      if (typeof value === 'string') return value;
      if (Number.isSafeInteger(value)) return String(value);
      throw invalid(value, 'text to match');
    },
  });
}
