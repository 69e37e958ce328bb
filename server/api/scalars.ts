import { GraphQLError, print } from 'graphql';
import { Temporal } from 'temporal-polyfill';
import { Decimal } from '../shared/money.ts';
import type { Builder } from './builder.ts';

const DAY = /^\d{4}-\d{2}-\d{2}$/;
const INSTANT = /^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}(\.\d+)?(Z|[+-]\d{2}:\d{2})$/i;
const DECIMAL = /^-?\d{1,40}(\.\d{1,40})?(e[+-]?\d{1,2})?$/i;

function invalid(value: unknown, expected: string): GraphQLError {
  return new GraphQLError(`${JSON.stringify(value).slice(0, 80)} is not ${expected}.`, {
    extensions: { code: 'BAD_USER_INPUT' },
  });
}

function isRealDay(day: string): boolean {
  try {
    Temporal.PlainDate.from(day);
    return true;
  } catch {
    return false;
  }
}

function readDecimal(value: unknown): string {
  const digits = typeof value === 'number' ? String(value) : value;
  if (typeof digits === 'string' && DECIMAL.test(digits)) return new Decimal(digits).toFixed();
  throw invalid(value, 'a decimal such as "19.99"');
}

export function addScalars(builder: Builder): void {
  builder.scalarType('Date', {
    description: 'A calendar day, YYYY-MM-DD.',
    serialize: (day) => day,
    parseValue(value) {
      if (typeof value === 'string' && DAY.test(value) && isRealDay(value)) return value;
      throw invalid(value, 'a calendar day such as 2025-01-31');
    },
  });

  builder.scalarType('DateTime', {
    description: 'An instant, RFC 3339.',
    serialize: (instant) => new Date(instant).toISOString(),
    parseValue(value) {
      if (typeof value === 'string' && INSTANT.test(value)) {
        const instant = new Date(value);
        // Date rolls 30 February over into March, which only the last days of a month can do.
        const isSound = Number(value.slice(8, 10)) <= 28 || isRealDay(value.slice(0, 10));
        if (isSound && !Number.isNaN(instant.getTime())) return instant;
      }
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

  builder.scalarType('Decimal', {
    description: 'An exact decimal: a JSON string in results, a string or a number in inputs.',
    serialize: (decimal) => decimal,
    parseValue: readDecimal,
    // A literal keeps its digits, which a detour through a float would not.
    parseLiteral: (node) => readDecimal('value' in node ? node.value : print(node)),
  });

  builder.scalarType('JSON', { description: 'Any JSON value.', serialize: (value) => value });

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
