// Runs server tests with the columns on CLICKHOUSE_URL, or else on the front. Arguments go to Vitest.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startFront } from '../support/clickhouse.ts';

/** Between them they send every kind of statement that Footfall has. */
const USUAL = ['stats.test', 'commerce-reports.test', 'marketplace-report.test'];

const given = process.argv.slice(2);
const front = process.env.CLICKHOUSE_URL ? undefined : await startFront();
const vitest = spawn('vitest', ['run', '--project', 'server', ...(given.length ? given : USUAL)], {
  stdio: 'inherit',
  env: { ...process.env, CLICKHOUSE_URL: front?.url ?? process.env.CLICKHOUSE_URL },
});
const [status] = await once(vitest, 'close');
await front?.stop();
process.exitCode = status ?? 1;
