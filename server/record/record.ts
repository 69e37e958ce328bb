import { setFlagsFromString } from 'node:v8';
import { PrismaClient, type Prisma } from './generated/prisma/client.ts';
import { isPostgresUrl } from './location.ts';
import { migrate } from './migrate.ts';
import { SqliteAdapter } from './sqlite-adapter.ts';

export type * from './generated/prisma/client.ts';

/** The record: the only source of truth. */
export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

/** Opens the record, creating or migrating it first. Several processes may have it open. */
export async function openRecord(location: string): Promise<Database> {
  // Prisma's query compiler is WebAssembly, and its plans are cached. Optimising it would cost each
  // process over a second of CPU, and delay its exit.
  setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');
  await migrate(location);
  const transactionOptions = { maxWait: 60_000, timeout: 60_000 };
  const database = isPostgresUrl(location)
    ? await (
        await import('./postgres/record.ts')
      ).createPostgresClient(location, transactionOptions)
    : new PrismaClient({ adapter: new SqliteAdapter(location), transactionOptions });
  await database.$connect();
  return database;
}

export function isUniqueViolation(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'P2002';
}
