import { createHash } from 'node:crypto';
import { pino } from 'pino';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { readSecret } from '../../server/record/secret.ts';
import { DAY, HOUR, MINUTE } from '../../server/shared/clock.ts';
import { limits } from '../../server/shared/limits.ts';
import { passesKillSwitch } from '../../server/telemetry/requests.ts';
import { drawOffsetHours, monthlyTimes } from '../../server/telemetry/schedule.ts';
import { postHits } from '../support/hits.ts';
import { REPORT_CREATE, reportOf, startReceiver, TELEMETRY_UPDATE } from '../support/mail.ts';
import { startServer } from '../support/server.ts';

const TEST = `mutation ($site: String!, $endpoint: String) {
  result: telemetryTest(site: $site, endpoint: $endpoint) {
    success statusCode message data endpoint userErrors { message }
  }
}`;
// The 1st, before OFFSET_HOURS, so that the next send is this month's.
const START = Date.parse('2025-03-01T12:00:00Z');
const OFFSET_HOURS = 240;

let server;
let receiver;
let site;
let now = START;
let hooks;

beforeAll(async () => {
  receiver = await startReceiver();
  const plugin = {
    name: 'probe',
    monthly: () => hooks.monthly?.(),
    scheduleTelemetry: (of) => of.id === site.id && hooks.schedule?.(),
    beforeTelemetrySend: (payload) => hooks.send?.(payload),
  };
  const logger = pino({ level: 'silent' });
  server = await startServer({ clock: { now: () => now }, plugins: [plugin], logger });
});
beforeEach(async () => {
  [now, hooks] = [START, {}];
  receiver.requests.length = 0;
  for (const path of Object.keys(receiver.answers)) Reflect.deleteProperty(receiver.answers, path);
  await server.app.database.job.deleteMany({ where: { name: 'monthly' } });
  await addSite(OFFSET_HOURS);
});
afterAll(() => Promise.all([server.close(), receiver.close()]));

const save = async (settings) =>
  (await server.graphql(TELEMETRY_UPDATE, { settings })).result.userErrors;
const enable = (more = {}) => save({ isEnabled: true, endpoint: `${receiver.url}/in`, ...more });
const sendTest = async (endpoint?) =>
  (await server.graphql(TEST, { site: site.domain, endpoint })).result;
const status = async (selection = 'hold offsetHours nextSendAt lastSendAt lastOutcome') =>
  (await server.graphql(`{ site(domain: "${site.domain}") { telemetry { ${selection} } } }`)).site
    .telemetry;
const paths = () => receiver.requests.map(({ path }) => path);

async function runAt(time) {
  now = time;
  await server.app.scheduler.runDue();
}
/** A site's offset is otherwise drawn at random. */
async function addSite(offsetHours) {
  site = await server.addSite();
  await server.app.database.siteTelemetry.create({ data: { siteId: site.id, offsetHours } });
  await runAt(START);
}

const runWhenDue = async () => runAt(Date.parse((await status()).nextSendAt));

test('it starts off, with no endpoint, and sends nothing while it is off', async () => {
  expect(await server.graphql('{ telemetry { isEnabled endpoint killSwitchUrl } }')).toEqual({
    telemetry: { isEnabled: false, endpoint: null, killSwitchUrl: null },
  });
  await enable({ isEnabled: false, killSwitchUrl: `${receiver.url}/switch` });
  await runAt(START + 40 * DAY);
  expect((await sendTest()).userErrors).toEqual([{ message: 'Telemetry is off.' }]);
  expect(await status()).toMatchObject({ hold: 'OFF', nextSendAt: null, lastSendAt: null });
  expect(paths()).toEqual([]);
});

test.each([
  [{ endpoint: null }, 'endpoint'],
  [{ endpoint: 'file:///tmp/x' }, 'endpoint'],
  [{ endpoint: 'http://me:secret@127.0.0.1/' }, 'endpoint'],
  [{ killSwitchUrl: 'switch.txt' }, 'killSwitchUrl'],
  [{ signature: 'a\r\nCookie: b' }, 'signature'],
])('%j is refused', async (settings, field) => {
  expect(await enable(settings)).toMatchObject([{ field: ['settings', field] }]);
});

test('the payload is the preview: counts and switches, and nothing that people typed', async () => {
  now = START - DAY;
  const goal = { title: 'Private', type: 'visits', page: '/private', status: 'ACTIVE' };
  await server.app.goals.create(site, goal);
  await server.app.sites.update(site, { excludedPaths: ['/private/more'], hashRouting: true });
  await server.graphql(REPORT_CREATE, { site: site.domain, report: reportOf({ name: 'Private' }) });
  const url = `https://${site.domain}/private`;
  const events = [{ id: 'e', name: 'Private' }];
  await postHits(server.url, [{ site: site.domain, id: 'h', url, visitor: 'w', events }]);
  await server.record(site.domain, [
    { at: '2025-01-31T23:00:00Z' },
    { at: '2025-02-01T00:00:00Z' },
  ]);
  now = START;
  await enable({ signature: 'a-key' });

  const { payload } = await status('payload');
  const secret = await readSecret(server.app.database);
  expect(payload).toEqual({
    site_hash: createHash('sha256').update(`https://${site.domain}${secret}`).digest('hex'),
    is_test: false,
    settings: expect.objectContaining({ hash_routing: true, cookieless: false, excluded_paths: 1 }),
    goals: {
      count: 1,
      items: [{ type: 'visits', status: 'active', conversion_metric: 'visitors' }],
    },
    environment: expect.objectContaining({ node_version: process.version.slice(1), plugins: 1 }),
    email_reports: {
      count: 1,
      items: [{ frequency: 'daily', blocks: ['summary'], recipients: 1, paused: false }],
    },
    metrics: {
      from: '2025-02-01',
      to: '2025-02-28',
      pageviews: 2,
      visitors: 2,
      sessions: 2,
      events: 1,
      goal_completions: 1,
    },
  });

  expect(await sendTest()).toEqual({
    success: true,
    statusCode: 200,
    message: 'Thanks',
    data: { message: 'Thanks' },
    endpoint: `${receiver.url}/in`,
    userErrors: [],
  });
  const [{ method, headers, body }] = receiver.requests;
  expect({ method, ...headers }).toMatchObject({
    method: 'POST',
    'content-type': 'application/json',
    accept: 'application/json',
    http_x_burst_signature: 'a-key',
  });
  expect(JSON.parse(body)).toEqual({ ...payload, is_test: true });
  expect(body).not.toMatch(/private|example/i);
  expect((await status()).lastSendAt).toBeNull();
});

test.each([
  [24, '2025-03-02T00:00:00Z', '2025-04-02T00:00:00Z'],
  // February's send, which falls into March.
  [720, '2025-03-03T00:00:00Z', '2025-03-31T00:00:00Z'],
])(
  'a site sends once a month, %i hours in, also if the job is repeated',
  async (offsetHours, first, second) => {
    await addSite(offsetHours);
    await enable();
    const due = Date.parse(first);
    await runAt(due - 1);
    expect(paths()).toEqual([]);
    await runAt(due);
    await server.app.database.job.updateMany({
      where: { siteId: site.id },
      data: { dueAt: new Date(due) },
    });
    await runAt(due + HOUR);
    expect(receiver.requests.map(({ body }) => JSON.parse(body).is_test)).toEqual([false]);
    expect(await status()).toEqual({
      hold: null,
      offsetHours,
      lastSendAt: new Date(due).toISOString(),
      lastOutcome: 'Accepted: Thanks',
      nextSendAt: new Date(second).toISOString(),
    });
    await runWhenDue();
    expect(paths()).toEqual(['/in', '/in']);
  },
);

test("offsets run from 24 to 720 hours, and February's can reach into March", () => {
  const drawn = Array.from({ length: 30_000 }, drawOffsetHours);
  expect([Math.min(...drawn), Math.max(...drawn)]).toEqual([24, 720]);
  expect(monthlyTimes(START, 720)).toEqual({
    latest: Date.parse('2025-01-31T00:00:00Z'),
    next: Date.parse('2025-03-03T00:00:00Z'),
  });
});

test('a send that fails is tried again', async () => {
  await enable();
  receiver.answers['/in'] = [503, 'Busy'];
  await runWhenDue();
  expect(await status()).toMatchObject({ lastSendAt: null, lastOutcome: 'Failed: HTTP 503' });
  delete receiver.answers['/in'];
  await runAt(now + MINUTE);
  expect((await status()).lastOutcome).toBe('Accepted: Thanks');
});

test.each([
  [[200, 'enabled'], true],
  [[200, 'disabled\r\n'], false],
  [[200, '0'], false],
  [[200, '100'], true],
  [[200, '-1'], true],
  [[404, 'disabled'], true],
  [['hang up'], true],
])('a kill switch that answers %j lets it through: %s', async (answer, passes) => {
  await enable({ killSwitchUrl: `${receiver.url}/switch` });
  receiver.answers['/switch'] = answer;
  await runWhenDue();
  expect((await status()).lastSendAt).toBe(new Date(now).toISOString());
  await runAt(now + HOUR);
  expect(paths()).toEqual(passes ? ['/switch', '/in'] : ['/switch']);
});

test('a percentage lets that share through', async () => {
  receiver.answers['/switch'] = [200, '25'];
  let passed = 0;
  for (let roll = 0; roll < 200; roll++) passed += await passesKillSwitch(`${receiver.url}/switch`);
  // 50 are expected, and these bounds are over six standard deviations away.
  expect(passed).toBeGreaterThan(10);
  expect(passed).toBeLessThan(95);
});

test('the payload is kept for a week, unless cleared or outside production', async () => {
  const goals = async () => (await status('payload')).payload.goals.count;
  const addGoal = () => server.app.goals.create(site, { type: 'visits', page: '/' });
  expect(await goals()).toBe(0);
  await addGoal();
  now += 7 * DAY - 1;
  expect(await goals()).toBe(0);
  now += 1;
  expect(await goals()).toBe(1);

  await addGoal();
  await server.graphql(`mutation { telemetryCacheClear(site: "${site.domain}") { __typename } }`);
  expect(await goals()).toBe(2);

  await addGoal();
  server.app.config.environment = 'development';
  onTestFinished(() => void (server.app.config.environment = 'production'));
  expect(await goals()).toBe(3);
  await enable();
  expect((await status()).hold).toBe('STAGING');
});

test('a test send reports what went wrong, and follows no redirect', async () => {
  await enable();
  const large = JSON.stringify({ message: 'x'.repeat(limits.telemetryAnswerBytes) });
  Object.assign(receiver.answers, {
    '/refusing': [422, '{"message":"No such key"}'],
    '/moved': [307, '', { location: '/in' }],
    '/large': [200, large],
    '/gone': ['hang up'],
  });
  const results = [];
  for (const path of Object.keys(receiver.answers))
    results.push(await sendTest(receiver.url + path));
  expect(results).toMatchObject([
    { success: false, statusCode: 422, message: 'No such key' },
    { success: false, statusCode: 307, message: 'HTTP 307' },
    { success: true, data: null },
    { success: false, statusCode: null, message: expect.stringMatching(/closed|reset/i) },
  ]);
  expect(paths()).not.toContain('/in');
});

test('a plugin sees each month and each send, and can stop either', async () => {
  await enable();
  const seen = [];
  hooks = { monthly: () => seen.push('month'), send: ({ is_test }) => seen.push(is_test) && false };
  await runWhenDue();
  await runAt(Date.parse('2025-04-01T00:00:00Z'));
  expect(seen).toEqual([false, 'month']);
  expect((await status()).lastOutcome).toBe('A plugin stopped the send.');

  hooks = { send: () => Promise.reject(new Error('Broken')) };
  await runWhenDue();
  hooks = { schedule: () => false };
  await runAt(now + 40 * DAY);
  expect(await status()).toMatchObject({ hold: 'PLUGIN', nextSendAt: null });
  expect(paths()).toEqual([]);
});

test('staging sites and the demo send nothing', async () => {
  await enable();
  const staging =
    `localhost shop.local staging.a.example stg.a.example test.a.example beta.a.example
    acceptance.a.example a.dev.b.example a.test.b.example a.stg.b.example a.instawp.co`.split(
      /\s+/,
    );
  const real = ['latest.example', 'local.example', 'shop.dev', 'staging-shop.example'];
  for (const domain of [...staging, ...real]) {
    site = await server.addSite({ domain });
    expect((await status()).hold, domain).toBe(real.includes(domain) ? null : 'STAGING');
  }
  const demo = await server.addSite();
  await server.app.database.site.update({ where: { id: demo.id }, data: { isDemo: true } });
  for (site of [demo, await server.app.sites.find('shop.local')]) {
    await runAt(now);
    await runAt(now + 40 * DAY);
  }
  expect((await sendTest()).userErrors[0].message).toMatch(/staging/);
  expect(paths()).toEqual([]);
});
