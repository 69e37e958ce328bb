import { SECOND } from '../shared/clock.ts';
import { limitExceeded, messageOf, type Refusal } from '../shared/errors.ts';
import type { Limits } from '../shared/limits.ts';

/** No answer came from ClickHouse. */
export class Unreachable extends Error {}

/** ClickHouse's error codes, by what they say about the store. */
const faultCodes = {
  missing: { UNKNOWN_TABLE: 60, UNKNOWN_DATABASE: 81, TABLE_IS_DROPPED: 218 },
  damaged: {
    ATTEMPT_TO_READ_AFTER_EOF: 32,
    CANNOT_READ_ALL_DATA: 33,
    TOO_LARGE_SIZE_COMPRESSED: 39,
    CHECKSUM_DOESNT_MATCH: 40,
    CANNOT_READ_FROM_FILE_DESCRIPTOR: 74,
    CANNOT_OPEN_FILE: 76,
    UNKNOWN_COMPRESSION_METHOD: 89,
    FILE_DOESNT_EXIST: 107,
    NO_FILE_IN_DATA_PART: 226,
    CORRUPTED_DATA: 246,
    CANNOT_DECOMPRESS: 271,
    UNKNOWN_CODEC: 432,
    ASYNC_LOAD_WAIT_FAILED: 722,
    STD_EXCEPTION: 1001,
  },
  full: { CANNOT_WRITE_TO_FILE_DESCRIPTOR: 75, NOT_ENOUGH_SPACE: 243 },
  busy: {
    TOO_MANY_SIMULTANEOUS_QUERIES: 202,
    SOCKET_TIMEOUT: 209,
    NETWORK_ERROR: 210,
    TABLE_IS_READ_ONLY: 242,
    TOO_MANY_PARTS: 252,
    ALL_CONNECTION_TRIES_FAILED: 279,
    TOO_FEW_LIVE_REPLICAS: 285,
    UNKNOWN_STATUS_OF_INSERT: 319,
    QUERY_WAS_CANCELLED: 394,
    KEEPER_EXCEPTION: 999,
  },
};

export type Fault = keyof typeof faultCodes | 'unreachable';

/** The client of a server takes the code out of the message; the embedded engine leaves it in. */
function codeOf(error: unknown): number {
  const own = error instanceof Error && 'code' in error ? Number(error.code) : NaN;
  return own || Number(/Code: (\d+)/.exec(messageOf(error))?.[1]);
}

/** Undefined if the statement is to blame, and not the store. */
export function faultOf(error: unknown): Fault | undefined {
  if (error instanceof Unreachable) return 'unreachable';
  const code = codeOf(error);
  const kinds = Object.keys(faultCodes) as (keyof typeof faultCodes)[];
  const fault = kinds.find((kind) => Object.values<number>(faultCodes[kind]).includes(code));
  const lacksRoom = fault === 'damaged' && messageOf(error).includes('No space left on device');
  return lacksRoom ? 'full' : fault;
}

export function limitOf(error: unknown, limits: Limits): Refusal | undefined {
  const advice = 'Shorten the range or use fewer dimensions.';
  const code = codeOf(error);
  if (code === 159) {
    return limitExceeded(`The report took over ${limits.queryTime / SECOND} s. ${advice}`);
  }
  if (code === 241) {
    const mebibytes = limits.queryMemoryBytes / 2 ** 20;
    return limitExceeded(`The report needed over ${mebibytes} MiB of memory. ${advice}`);
  }
  return undefined;
}
