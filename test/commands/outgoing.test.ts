import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { openCore } from '../../server/app.ts';
import { readConfig } from '../../server/shared/config.ts';
import { serve } from '../support/cli.ts';
import { postHits } from '../support/hits.ts';
import { deliveries, REPORT_CREATE, reportOf, TELEMETRY_UPDATE } from '../support/mail.ts';
import { startReceiver, startSmtp } from '../support/mail.ts';

const site = 'shop.example';
const [A, B, C] = ['a@example.com', 'b@example.com', 'c@example.com'];
const eventually = (read) => expect.poll(read, { interval: 100 });

let directory;
let core;
let smtp;

function start(STARTS_AT, env = {}) {
  const watcher = new URL('../support/watched-process.js', import.meta.url);
  return serve(directory, [], { STARTS_AT, NODE_OPTIONS: `--import ${watcher}`, ...env });
}

beforeAll(async () => {
  directory = await mkdtemp(join(tmpdir(), 'footfall-test-'));
  core = await openCore(readConfig({ FOOTFALL_DATA: directory }), { plugins: [] });
  await core.sites.create({ domain: site });
  smtp = await startSmtp();

  const server = await start('2025-03-09T20:00:00Z', smtp.env);
  await server.graphql(REPORT_CREATE, { site, report: reportOf({ recipients: [A, B, C] }) });
  await vi.waitUntil(() => core.database.job.count({ where: { name: 'telemetry' } }), 60_000);
  await server.kill();
});
afterAll(async () => {
  await Promise.all([core.close(), smtp.close()]);
  await rm(directory, { recursive: true });
});

test('kill -9 in the middle of sending loses no mail and repeats none', async () => {
  /** Kills a server while the mail server keeps it waiting at one step. */
  async function crash(time, step, isDue) {
    const stalled = new Promise((resolve) => {
      smtp.steps[step] = (it) => isDue(it) && new Promise(() => resolve(undefined));
    });
    const server = await start(time, smtp.env);
    await stalled;
    await server.kill('SIGKILL');
    smtp.steps[step] = undefined;
  }
  await crash('2025-03-10T08:00:00Z', 'onMail', ({ recipients }) => recipients[0] === B);
  await crash('2025-03-10T08:15:00Z', 'onRecipient', (address) => address === C);

  const server = await start('2025-03-10T08:30:00Z', smtp.env);
  onTestFinished(() => server.kill());
  await eventually(() => deliveries(server, site)).toEqual([
    { email: A, status: 'SENT', attempts: 1 },
    { email: B, status: 'UNCONFIRMED', attempts: 1 },
    { email: C, status: 'SENT', attempts: 2 },
  ]);
  expect(smtp.addresses()).toEqual([A, B, C]);
});

test('with telemetry off and no mail server, a server opens no connection', async () => {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  const settings = { isEnabled: false, endpoint: receiver.url, killSwitchUrl: receiver.url };
  await core.database.setting.create({
    data: { name: 'telemetry', value: JSON.stringify(settings) },
  });

  // Months later, so that every job is due.
  const server = await start('2025-06-10T12:00:00Z');
  onTestFinished(() => server.kill());
  // Past the job's claim, and before the next full hour, which its random offset may name.
  const ran = { name: 'telemetry', dueAt: { gt: new Date('2025-06-10T12:30:00Z') } };
  await eventually(() => core.database.job.count({ where: ran })).toBe(1);

  const hit = { site, id: 'h', url: `https://${site}/`, visitor: 'v' };
  expect((await postHits(server.url, [hit])).status).toBeLessThan(300);
  await server.graphql(`{
    site(domain: "${site}") { telemetry { payload } emailReports { preview { html } } }
  }`);
  const sendTests = `mutation {
    emailReportTest(site: "${site}", id: 1, to: "${A}") { userErrors { message } }
    telemetryTest(site: "${site}") { success }
  }`;
  expect(await server.graphql(sendTests)).toEqual({
    emailReportTest: { userErrors: [{ message: expect.stringMatching(/No mail server/) }] },
    telemetryTest: { success: false },
  });
  expect(server.output.stderr).not.toContain('Outgoing');

  // The watcher does see a connection when there is one.
  await server.graphql(TELEMETRY_UPDATE, { settings: { ...settings, isEnabled: true } });
  await server.graphql(sendTests);
  await eventually(() => server.output.stderr.match(/Outgoing.*/g)).toEqual([
    'Outgoing: TCPCONNECTWRAP',
  ]);
});
