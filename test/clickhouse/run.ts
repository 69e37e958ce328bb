// Runs server tests with the columns on CLICKHOUSE_URL. Without one, it runs them on the front: as
// a single server, and then as a cluster. Arguments go to Vitest, in place of the usual files.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startFront } from '../support/clickhouse.ts';
import { PRETEND } from './shards.ts';

/** Between them they send every kind of statement that Footfall has. */
const USUAL = ['columns.test', 'stats.test', 'commerce-reports.test', 'marketplace-report.test'];
const given = process.argv.slice(2);

async function runTests(env) {
  const args = ['run', '--project', 'server', ...(given.length > 0 ? given : USUAL)];
  const vitest = spawn('vitest', args, { stdio: 'inherit', env: { ...process.env, ...env } });
  const [status] = await once(vitest, 'close');
  if (status !== 0) process.exitCode = 1;
}

if (process.env.CLICKHOUSE_URL) {
  await runTests({});
} else {
  const front = await startFront();
  for (const cluster of ['', PRETEND]) {
    console.log(`On the front, as ${cluster ? 'two shards' : 'one server'}:`);
    await runTests({ CLICKHOUSE_URL: front.url, CLICKHOUSE_CLUSTER: cluster });
  }
  await front.stop();
}
