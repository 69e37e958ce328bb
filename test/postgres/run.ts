// Runs the server tests that use the record again, on a PostgreSQL that it starts, and then the
// tests of several nodes. Arguments go to Vitest instead: `--project server` runs every server test.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { startPostgres } from '../../scripts/postgres.ts';

/** They take long, and add no statement for the record to those of the others. */
const LEFT_OUT = [
  /^(access-walk|demo\.|docs-examples|graphql-|limits|live-streams|sdk|tracker-)/,
  /^(behaviour|result-cache|stats-(model|reports|strict|zones)|quick-wins-simulated)/,
  /^(commerce|goals|marketplace)-(reports?|overlaps)\./,
];

const usual = readdirSync('test/server')
  .filter((name) => !LEFT_OUT.some((pattern) => pattern.test(name)))
  .map((name) => `test/server/${name}`)
  .filter((path) => /support\/(server|postgres)\.ts/.test(readFileSync(path, 'utf8')));

const given = process.argv.slice(2);
const postgres = await startPostgres({ fsync: 'off' });
const vitest = spawn('vitest', ['run', ...(given.length ? given : [...usual, 'test/postgres/'])], {
  stdio: 'inherit',
  env: { ...process.env, FOOTFALL_TEST_POSTGRES: postgres.url },
});
const [status] = await once(vitest, 'close').finally(() => postgres.stop());
process.exitCode = status ?? 1;
