import { isIP } from 'node:net';
import { withoutPort } from '../../shared/address.ts';
import { limits } from '../../shared/limits.ts';
import { parseTime } from './parse-time.ts';

export interface LogLine {
  /** Empty unless the format starts with the virtual host. */
  host: string;
  /** An address, or a name where the server looks names up. */
  client: string;
  at: number;
  /** Method and target are empty when the client sent something other than HTTP. */
  method: string;
  target: string;
  status: number;
  size: string;
  referrer: string;
  /** Undefined in the common format. Empty when the client sent none. */
  userAgent: string | undefined;
}

export interface Malformed {
  problem: string;
}

const quoted = String.raw`"((?:[^"\\]|\\.)*)"`;
const timeField = /[ \t]\[([^[\]]{1,40})\][ \t]+(?=")/;
const requestFields = new RegExp(String.raw`^${quoted}[ \t]+(\d{3})[ \t]+(\d+|-)(?![^ \t])`);
const clientFields = new RegExp(String.raw`^[ \t]+${quoted}[ \t]+${quoted}`);
const requestLine = /^([A-Z]+) (\S.*?)(?: HTTP\/[\d.]+)?$/;
const hostName = /^[\w.-]+(?::\d+)?$/;

const controlEscapes: Record<string, string> = { b: '\b', n: '\n', r: '\r', t: '\t', v: '\v' };

/** Apache writes `\"`, `\\`, `\n` and `\xhh`; nginx writes only the last. */
function unescaped(field: string): string {
  return field.replace(
    /\\(?:x([\da-f]{2})|(["\\bnrtv]))/gi,
    (_, hex?: string, character: string = '') =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : (controlEscapes[character] ?? character),
  );
}

const header = (field = ''): string => (field === '-' ? '' : unescaped(field));

/** Gives raw bytes the form in which a browser would have sent them. */
const percentEncoded = (url: string): string =>
  url.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);

/** What stands before the time: `[host] client identity user`. */
function parseParties(text: string): Pick<LogLine, 'host' | 'client'> | undefined {
  // A proxy's list, `client, proxy`, may stand for the client.
  const fields = text.replace(/,[ \t]*[^ \t,]+/g, '').split(/[ \t]+/);
  const hasHost = fields.length > 3 && fields[1] !== '-';
  const host = hasHost ? (fields[0] ?? '') : '';
  const client = withoutPort(fields[hasHost ? 1 : 0] ?? '');

  if (fields.length < 3 || (hasHost && !hostName.test(host))) return undefined;
  if (!isIP(client) && !hostName.test(client) && client !== 'unix:') return undefined;
  return { host: withoutPort(host), client };
}

// eslint-disable-next-line no-control-regex -- colour codes start with ESC
const colourCode = /\x1b\[[\d;]*[mK]/g;

/**
 * Drops the colours that `grep` may add, byte-order marks, which joined files have in the middle,
 * and the NULs of `copytruncate`.
 */
export const trimLine = (line: string): string =>
  line
    .replace(colourCode, '')
    .replace(/^(?:\xef\xbb\xbf|[\0 \t])+/, '')
    .trimEnd();

/** Reads a trimmed line of the common or combined format. Fields after those are ignored. */
export function parseLine(line: string): LogLine | Malformed {
  if (line.length > limits.logLineBytes) return { problem: `over ${limits.logLineBytes} bytes` };

  const time = timeField.exec(line);
  if (!time) return { problem: 'no [time] followed by a "request"' };
  const parties = parseParties(line.slice(0, time.index).trimEnd());
  if (!parties) return { problem: 'no client, identity and user before the time' };
  const at = parseTime(time[1] ?? '');
  if (at === undefined) return { problem: 'no valid time like [17/May/2015:10:05:03 +0000]' };

  const afterTime = line.slice(time.index + time[0].length);
  const request = requestFields.exec(afterTime);
  if (!request) return { problem: 'no "request", status and size after the time' };
  const afterSize = afterTime.slice(request[0].length);
  const combined = clientFields.exec(afterSize);
  // Read as the common format, a combined line that was cut short would let a bot through.
  if (!combined && /^[ \t]+"/.test(afterSize)) {
    return { problem: 'no complete "referrer" and "user agent" after the size' };
  }

  const [, method = '', target = ''] = requestLine.exec(unescaped(request[1] ?? '')) ?? [];
  return {
    ...parties,
    at,
    method,
    target: percentEncoded(target),
    status: Number(request[2]),
    size: request[3] ?? '',
    referrer: percentEncoded(header(combined?.[1])),
    userAgent: combined ? Buffer.from(header(combined[2]), 'latin1').toString() : undefined,
  };
}
