import { expect } from 'vitest';
import { pino } from 'pino';
import { seededRandom } from '../support/hits.ts';
import { startServer } from '../support/server.ts';

/** For a longer search than CI's. */
export const RUNS = Number(process.env.FUZZ_RUNS ?? 100);
export const TIMEOUT = 3000 * Math.max(RUNS, 100);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

export const awkwardTexts = [
  ...['', ' ', '\0', '\r', '\n', '\t', '"', "'", '`', '\\', '\\N', 'NULL', ',', ';', '(', ')'],
  ...['%', '%00', '%ED%A0%80', '%c3', '\ud800', '\ufeff', '\u2028', '😀', 'İ', '=1+1', '/*', '--'],
  ...[
    '__proto__',
    'constructor',
    'toString',
    '{p0:String}',
    '//',
    '?utm_source=%',
    'x'.repeat(3000),
  ],
  ...['0', '-1', '1.5', '1e308', '1e-9', 'NaN', 'Infinity', '0x10', '2147483648', '4294967296'],
  ...[
    '99999999999999',
    '9007199254740991',
    '9'.repeat(40),
    '-9'.padEnd(20, '9'),
    '0.'.padEnd(40, '1'),
  ],
  ...['0000-00-00', '0001-01-01', '1969-12-31', '2025-02-30', '2150-01-01', '9999-12-31', '9999'],
];

export function createFuzzer() {
  const random = seededRandom(SEED);
  const pick = (choices) => choices[random(choices.length)];

  /** Mostly a word, a number or a date, so that the file still parses and the value goes deep. */
  function spanIn(text) {
    const words = [...text.matchAll(pick([/[\w.-]+/g, /\d[\d.,-]*\d|\d/g, /\d+/g]))];
    const word = random(4) > 0 && pick(words);
    if (word) return [word.index, word.index + word[0].length];
    const start = random(text.length + 1);
    return [start, start + pick([0, 1, 10, text.length])];
  }

  function mutateText(original) {
    let text = original;
    for (let edits = 1 + random(2); edits > 0; edits--) {
      const [start, end] = spanIn(text);
      const piece = random(6) > 0 ? pick(awkwardTexts) : text.slice(...spanIn(text));
      text = text.slice(0, start) + piece + text.slice(end);
    }
    return text;
  }

  function mutateBytes(original) {
    const bytes = Buffer.from(original);
    if (random(4) === 0) return bytes.subarray(0, random(bytes.length));
    bytes[random(bytes.length)] ^= 1 + random(255);
    return bytes;
  }

  const awkwardValues = [null, true, -1, 0.5, 2 ** 31, 2 ** 53, 1e308, [], [[]], [null], {}];

  /** Replaces or leaves out one value, at any depth, or renames its key. */
  function mutateJson(value) {
    const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
    if (keys.length === 0 || random(20) === 0) {
      if (typeof value === 'string' && random(2)) return mutateText(value);
      return pick(random(2) ? awkwardTexts : [...awkwardValues, undefined]);
    }
    const key = pick(keys);
    if (Array.isArray(value)) return value.with(Number(key), mutateJson(value[key]));
    const { [key]: old, ...others } = value;
    return {
      ...others,
      ...(random(10) ? { [key]: mutateJson(old) } : { [pick(awkwardTexts)]: old }),
    };
  }

  return { random, pick, mutateText, mutateBytes, mutateJson };
}

/** A server whose log of errors must stay empty: bad input is refused, and is never a fault. */
export async function startWatchedServer(clock) {
  const faults = [];
  const logger = pino({ level: 'error' }, { write: (line) => faults.push(line) });
  const server = await startServer({ clock, logger });
  const expectNoFault = (input) => expect.soft(faults.splice(0), JSON.stringify(input)).toEqual([]);
  return { ...server, expectNoFault };
}
