import { randomBytes } from 'node:crypto';
import { withClient } from '../../server/record/postgres/connections.ts';

/** The rows of one statement. */
export const askPostgres = (url, text, values?) =>
  withClient(url, async (client) => (await client.query(text, values)).rows);

/** An empty database on that server. It sorts text by language, as most do and SQLite does not. */
export async function createDatabase(serverUrl) {
  const name = `footfall_test_${randomBytes(6).toString('hex')}`;
  await askPostgres(
    serverUrl,
    `CREATE DATABASE ${name} TEMPLATE template0 LOCALE_PROVIDER icu ICU_LOCALE 'en'`,
  );
  return new URL(`/${name}`, serverUrl).href;
}

/** Under `npm run test:postgres`, the URL of a new database. */
export async function scratchRecord() {
  const server = process.env.FOOTFALL_TEST_POSTGRES;
  return server ? createDatabase(server) : undefined;
}
