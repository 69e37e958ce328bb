import { PrismaClient } from '../generated/postgres/client.ts';
import type { PrismaClient as Database } from '../generated/prisma/client.ts';
import { POSTGRES } from '../location.ts';
import { PostgresAdapter } from './adapter.ts';
import { createPool, rowsOf } from './connections.ts';

const CONNECTIONS = 12;

export async function createPostgresClient(
  url: string,
  transactionOptions: { maxWait: number; timeout: number },
): Promise<Database> {
  const pool = createPool(url, CONNECTIONS);
  // Prisma names the schema in its statements, and must mean the same one as the rest.
  const [current] = await rowsOf<{ schema: string }>(pool, 'SELECT current_schema AS schema', []);
  const client = new PrismaClient({
    adapter: new PostgresAdapter(pool, { schema: current?.schema, disposeExternalPool: true }),
    transactionOptions: { ...transactionOptions, isolationLevel: 'Serializable' },
  });
  // It is generated from the same models, so SQLite's types describe it.
  return Object.assign(client, { [POSTGRES]: true }) as unknown as Database;
}
