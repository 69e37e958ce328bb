import { test } from 'vitest';

/** For what only an SQLite file has. `npm run test:postgres` reports these as skipped. */
export const testOnSqlite = test.skipIf(process.env.FOOTFALL_TEST_POSTGRES);
