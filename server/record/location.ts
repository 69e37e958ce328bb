import { join } from 'node:path';
import type { Config } from '../shared/config.ts';
import { RECORD_FILE } from './sqlite-file.ts';

/** The URL of a PostgreSQL database, or else the path of an SQLite file. */
export const locationOf = ({ databaseUrl, dataDirectory }: Config): string =>
  databaseUrl ?? join(dataDirectory, RECORD_FILE);

export const isPostgresUrl = (location: string): boolean => /^postgres(ql)?:\/\//.test(location);

/** For messages, so without the password, which may also be in the query. */
export function nameOf(location: string): string {
  if (!isPostgresUrl(location)) return location;
  const { host, pathname } = new URL(location);
  return `the PostgreSQL database ${host}${pathname}`;
}

/** Set on PostgreSQL's client. Its transactions inherit it. */
export const POSTGRES = Symbol('postgres');

export const isPostgres = (database: object): boolean => Reflect.get(database, POSTGRES) === true;

export const UNREACHABLE = 'RECORD_UNREACHABLE';
export const UNREACHABLE_ADVICE = 'The database is unavailable. Try again shortly.';

/** Whether the connection failed, so that the same call may work later. Prisma keeps only `code`. */
export const isRecordUnreachable = (error: unknown): boolean =>
  error instanceof Error && 'code' in error && error.code === UNREACHABLE;
