import { messageOf } from './errors.ts';

export const DISK_ADVICE =
  "The server's disk is full or cannot be written to. Try again once it has room.";

/** The system's words and SQLite's. Prisma passes them on in its messages, but not their codes. */
const signs =
  /\b(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL|SQLITE_IOERR)|database or disk is full|disk I\/O error|No space left on device/;

export const isDiskFault = (error: unknown): boolean => signs.test(messageOf(error));
