import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { createEmailReports } from '../../server/email-reports/email-reports.ts';
import { createMailer } from '../../server/email-reports/mailer.ts';
import { sql } from '../../server/index.ts';
import { DAY, HOUR, MINUTE } from '../../server/shared/clock.ts';
import { readConfig } from '../../server/shared/config.ts';
import { limits } from '../../server/shared/limits.ts';
import { item, sendOrder } from '../support/commerce.ts';
import { bearer } from '../support/graphql-client.ts';
import { deliveries, REPORT_CREATE, reportOf, smtpError, startSmtp } from '../support/mail.ts';
import { startServer } from '../support/server.ts';

const ERRORS = 'userErrors { code field message }';
const UPDATE = `mutation ($site: String!, $id: ID!, $report: EmailReportInput!) {
  result: emailReportUpdate(site: $site, id: $id, report: $report) {
    report { nextSendAt recipients { email unsubscribedAt } } ${ERRORS}
  }
}`;
const DELETE = `mutation ($site: String!, $id: ID!) {
  result: emailReportDelete(site: $site, id: $id) { ${ERRORS} }
}`;
const TEST = `mutation ($site: String!, $id: ID!, $to: String!) {
  result: emailReportTest(site: $site, id: $id, to: $to) { delivery { status error } ${ERRORS} }
}`;
const [A, B, C] = ['a@example.com', 'b@example.com', 'c@example.com'];

let server;
let smtp;
let site;
let now;
/** The key whose reports the plugin narrows. */
let narrowedKeyId;

beforeAll(async () => {
  now = 0;
  smtp = await startSmtp();
  const narrowing = {
    name: 'narrowing',
    reportCondition: ({ keyId }) =>
      keyId && keyId === narrowedKeyId ? sql`path = '/open'` : undefined,
  };
  server = await startServer({ env: smtp.env, clock: { now: () => now }, plugins: [narrowing] });
});
beforeEach(async () => {
  const { database } = server.app;
  await database.emailReport.deleteMany();
  await database.emailDelivery.deleteMany();
  await database.job.deleteMany({ where: { name: 'email-reports' } });
  smtp.mails.length = 0;
  Object.assign(smtp.steps, { onRecipient: undefined, onMail: undefined });
  // A Sunday.
  now = Date.parse('2025-03-09T20:00:00Z');
  site = await server.addSite();
  await server.app.scheduler.runDue();
});
afterAll(() => Promise.all([server.close(), smtp.close()]));

const mutate = async (query, variables, token?) =>
  (await server.graphql(query, { site: site.domain, ...variables }, token)).result;
const tryCreate = (given?, token?) => mutate(REPORT_CREATE, { report: reportOf(given) }, token);
const create = async (given?, token?) => (await tryCreate(given, token)).report;
const update = (id, given?) => mutate(UPDATE, { id, report: reportOf(given) });
const log = (selection?) => deliveries(server, site.domain, selection);
const subjects = () => smtp.mails.map(({ subject }) => subject.split(' · ').at(-1));

async function runAt(time) {
  now = typeof time === 'string' ? Date.parse(time) : time;
  await server.app.scheduler.runDue();
}
const MONDAY = '2025-03-10T08:00:00Z';

describe('a mail', () => {
  test('holds the chosen blocks of the week, as HTML and as text', async () => {
    const goal = { title: 'Saw prices', type: 'visits', page: '/pricing', status: 'ACTIVE' };
    await server.app.goals.create(site, goal);
    await server.app.database.goal.updateMany({ data: { startedAt: new Date(0) } });
    const referrer = 'https://news.example.org/';
    await server.record(site.domain, [
      { at: '2025-03-02T23:59:59Z', visitor: 'earlier' },
      { at: '2025-03-03T00:00:00Z', visitor: 'x', path: '/?utm_campaign=spring', referrer },
      { at: '2025-03-03T00:01:00Z', visitor: 'x', path: '/pricing' },
      { at: '2025-03-09T10:00:00Z', visitor: 'y' },
      { at: '2025-03-09T11:00:00Z', visitor: 'z' },
    ]);
    const items = [item('p1', '600', { name: 'Lamp', quantity: 2 })];
    const order = { at: '2025-03-03T00:02:00Z', visitor: 'x', total: '1200', items };
    await sendOrder(server, site.domain, order);
    const blocks = 'SUMMARY CHART PAGES REFERRERS CAMPAIGNS COUNTRIES GOALS SALES PRODUCTS';
    await create({ frequency: 'WEEKLY', blocks: blocks.split(' '), recipients: [A, B] });
    await runAt(MONDAY);

    expect(smtp.mails.map(({ recipients, to }) => [recipients, to.text])).toEqual([
      [[A], A],
      [[B], B],
    ]);
    const [{ subject, from, text, html }] = smtp.mails;
    expect(subject).toBe(`Figures · ${site.domain} · Mar 3 – 9, 2025`);
    expect(from.value).toEqual([{ name: 'Footfall', address: 'stats@example.com' }]);
    const compared = 'Compared with Feb 24 – Mar 2, 2025.';
    expect(text.split('\n\n').slice(1, -1)).toEqual([
      `Summary\n- Visitors: 3 (+200%)\n- Pageviews: 4 (+300%)\n- Sessions: 3 (+200%)\n- Bounce rate: 66.7% (-33.3%)\n${compared}`,
      'Visitors by day\n- Mon, Mar 3: 1\n- Tue, Mar 4: 0\n- Wed, Mar 5: 0\n- Thu, Mar 6: 0\n- Fri, Mar 7: 0\n- Sat, Mar 8: 0\n- Sun, Mar 9: 2\nBusiest: Sun, Mar 9, with 2.',
      'Top pages (Visitors / Pageviews)\n- /: 3 / 3\n- /pricing: 1 / 1',
      'Referrers (Visitors / Pageviews)\n- Direct or unknown: 2 / 2\n- news.example.org: 1 / 2',
      'Campaigns (Visitors / Pageviews)\n- spring: 1 / 2',
      'Countries (Visitors / Pageviews)\n- Unknown: 3 / 4',
      'Goals (Conversions / Conversion rate)\n- Saw prices: 1 / 33.3%',
      `Sales\n- Revenue: $1,200.00\n- Sales: 1\n- Average order value: $1,200.00\n- Sales conversion rate: 33.3%\n${compared}`,
      'Top products (Revenue / Units sold)\n- Lamp: $1,200.00 / 2',
      `Open the dashboard: http://stats.example.com/sites/${site.domain}?from=2025-03-03&to=2025-03-09`,
    ]);
    for (const shown of ['>+300%<', '>/pricing<', '>Saw prices<', '>$1,200.00<', '>Lamp<']) {
      expect(html).toContain(shown);
    }
    expect(html).not.toMatch(/<img|src=|url\(/);
  });

  test('keeps hostile text as text, in body, subject and headers', async () => {
    const name = '<b>&"x"</b> Bcc: evil@example.com';
    const encoded = '=?utf-8?Q?a=0D=0Ab?=';
    const path = `/${encodeURIComponent('<img src=x>')}?utm_campaign=${encodeURIComponent('a\u2028Unsubscribe: \u202ehere')}`;
    await server.record(site.domain, [{ at: '2025-03-09T10:00:00Z', path }]);
    await create({ name, blocks: ['PAGES', 'CAMPAIGNS'] });
    await create({ name: encoded });
    await runAt(MONDAY);

    const [mail, other] = smtp.mails;
    expect(mail.subject).toBe(`${name} · ${site.domain} · Mar 9, 2025`);
    expect(other.subject).toBe(`${encoded} · ${site.domain} · Mar 9, 2025`);
    expect([mail.recipients, mail.bcc]).toEqual([[A], undefined]);
    expect(mail.html).toContain('&lt;b&gt;&amp;&quot;x&quot;&lt;/b&gt;');
    expect(mail.html).toContain('/&lt;img src=x&gt;');
    expect(mail.html).not.toMatch(/<b>|<img/);
    expect(mail.text).toContain('\n- a Unsubscribe:  here: 1 / 1\n');
  });

  test('shows no more than a plugin lets its author see', async () => {
    const at = '2025-03-09T10:00:00Z';
    await server.record(site.domain, [
      { at, path: '/open' },
      { at, path: '/closed' },
    ]);
    const token = await server.addKey(site, 'ADMIN');
    narrowedKeyId = (await server.app.database.key.findFirst({ where: { siteId: site.id } })).id;
    await create({ blocks: ['PAGES'] }, token);
    await runAt(MONDAY);
    expect(smtp.mails[0].text).toContain('/open');
    expect(smtp.mails[0].text).not.toContain('/closed');
  });

  test("can be previewed, as a page by the site's admins alone", async () => {
    await create({ blocks: ['CHART', 'DEVICES'] });
    const query = `{ site(domain: "${site.domain}") { emailReports { previewPath preview { html text } } } }`;
    const [{ previewPath, preview }] = (await server.graphql(query)).site.emailReports;
    expect(preview.text).toContain('Mar 8, 2025\n\nVisitors by hour\nNothing in this period.');

    const open = async (of, role) =>
      fetch(server.url + previewPath, { headers: role && bearer(await server.addKey(of, role)) });
    expect(await (await open(site, 'ADMIN')).text()).toBe(preview.html);
    for (const caller of [[], [site, 'ANALYST'], [await server.addSite(), 'ADMIN']]) {
      expect((await open(...caller)).status).toBe(404);
    }
    expect(smtp.mails).toEqual([]);
  });
});

describe('the schedule', () => {
  test.each([
    // Clocks in New York went forward on 9 March, and in Berlin they skip this hour on the 30th.
    ['DAILY', 'America/New_York', 8, '2025-03-09T20:00Z', '2025-03-10T12:00Z', 'Mar 9, 2025'],
    ['DAILY', 'Europe/Berlin', 2, '2025-03-29T12:00Z', '2025-03-30T01:00Z', 'Mar 29, 2025'],
    ['WEEKLY', 'Asia/Tokyo', 6, '2025-03-09T20:00Z', '2025-03-09T21:00Z', 'Mar 3 – 9, 2025'],
    ['MONTHLY', 'Asia/Kolkata', 0, '2025-03-09T20:00Z', '2025-03-31T18:30Z', 'Mar 1 – 31, 2025'],
  ])('%s in %s at %d', async (frequency, timezone, hour, made, due, period) => {
    site = await server.addSite({ timezone });
    now = Date.parse(made);
    const { nextSendAt } = await create({ frequency, hour });
    expect(Date.parse(nextSendAt)).toBe(Date.parse(due));
    await runAt(Date.parse(due) - 1);
    expect(subjects()).toEqual([]);
    await runAt(Date.parse(due));
    await runAt(now + HOUR);
    expect(subjects()).toEqual([period]);
  });

  test('compares a month with the whole month before', async () => {
    await create({ frequency: 'MONTHLY' });
    await runAt('2025-04-01T08:00:00Z');
    expect(smtp.mails[0].text).toContain('Compared with Feb 1 – 28, 2025.');
  });

  test('repeats no issue for a later hour, and sends only the latest after an outage', async () => {
    const { id } = await create();
    await runAt(MONDAY);
    await update(id, { hour: 11 });
    await runAt('2025-03-10T11:00:00Z');
    await runAt('2025-03-14T12:00:00Z');
    expect(subjects()).toEqual(['Mar 9, 2025', 'Mar 13, 2025']);
  });

  test('skips what falls in a pause', async () => {
    const { id, nextSendAt } = await create({ isPaused: true });
    expect(nextSendAt).toBeNull();
    await runAt(MONDAY);
    await update(id);
    await runAt(now + HOUR);
    await runAt(now + DAY);
    expect(subjects()).toEqual(['Mar 10, 2025']);
  });
});

describe('delivery', () => {
  /** The job of another node on the same record, which believes that it alone runs. */
  function node() {
    let job;
    const scheduler = { register: (given) => (job = given) };
    createEmailReports({ ...server.app, scheduler, mailer: createMailer(server.app.config.mail) });
    return job;
  }

  test('retries only who was deferred, and not who was refused', async () => {
    await create({ recipients: [A, B, C] });
    smtp.steps.onRecipient = (address) => {
      if (address === B) throw smtpError(451, 'Try later');
      if (address === C) throw smtpError(550, 'No such user');
    };
    await runAt(MONDAY);
    expect(await log('status error nextAttemptAt')).toEqual([
      { status: 'SENT', error: null, nextAttemptAt: null },
      {
        status: 'QUEUED',
        error: expect.stringContaining('451 Try later'),
        nextAttemptAt: '2025-03-10T08:05:00.000Z',
      },
      { status: 'FAILED', error: expect.stringContaining('550 No such'), nextAttemptAt: null },
    ]);
    smtp.steps.onRecipient = undefined;
    await runAt(now + 4 * MINUTE);
    expect(smtp.addresses()).toEqual([A]);
    await runAt(now + MINUTE);
    expect(smtp.addresses()).toEqual([A, B]);
  });

  test('gives up after the last attempt, and forgets the mail in time', async () => {
    const { id } = await create({ frequency: 'WEEKLY' });
    smtp.steps.onMail = () => Promise.reject(smtpError(452, 'Disk full'));
    await runAt(MONDAY);
    for (let round = 0; round < limits.emailAttempts; round++) await runAt(now + 6 * HOUR);
    await mutate(DELETE, { id });
    await runAt(Date.parse(MONDAY) + limits.emailLogAge);
    expect(await log()).toEqual([{ email: A, status: 'FAILED', attempts: limits.emailAttempts }]);
    await runAt(now + MINUTE);
    expect(await log()).toEqual([]);
  });

  test('retries a connection lost before the mail was complete, and not after', async () => {
    await create({ recipients: [A, B] });
    const hangUp = () => new Promise(() => smtp.hangUp());
    smtp.steps.onRecipient = (address) => address === A && hangUp();
    smtp.steps.onMail = hangUp;
    await runAt(MONDAY);
    Object.assign(smtp.steps, { onRecipient: undefined, onMail: undefined });
    await runAt(now + HOUR);
    expect(smtp.addresses()).toEqual([B, A]);
    expect(await log()).toEqual([
      { email: A, status: 'SENT', attempts: 2 },
      { email: B, status: 'UNCONFIRMED', attempts: 1 },
    ]);
  });

  test('sends one copy when several nodes run at once', async () => {
    await create({ recipients: [A, B, C] });
    now = Date.parse(MONDAY);
    await Promise.all([node(), node(), node()].map((job) => job.run()));
    expect(smtp.addresses().toSorted()).toEqual([A, B, C]);
  });

  test('sends one copy when a node stalls until another has taken over', async () => {
    await create();
    smtp.steps.onRecipient = async () => {
      smtp.steps.onRecipient = undefined;
      now += 11 * MINUTE;
      await node().run();
    };
    await runAt(MONDAY);
    expect(smtp.addresses()).toEqual([A]);
    expect(await log()).toEqual([{ email: A, status: 'SENT', attempts: 2 }]);
  });

  test('drops a waiting mail whose recipient or report is gone', async () => {
    const [first, second] = [await create(), await create()];
    smtp.steps.onRecipient = () => Promise.reject(smtpError(451, 'Try later'));
    await runAt(MONDAY);
    smtp.steps.onRecipient = undefined;
    await update(first.id, { recipients: [B] });
    await mutate(DELETE, { id: second.id });
    await runAt(now + HOUR);
    expect(smtp.mails).toEqual([]);
    expect(await log('status error')).toEqual([
      { status: 'CANCELLED', error: 'The recipient was removed.' },
      { status: 'CANCELLED', error: 'The report was deleted.' },
    ]);
  });

  test('sends a password without TLS only when told to', async () => {
    const logins = [];
    const guarded = await startSmtp({
      authOptional: false,
      allowInsecureAuth: true,
      onAuth({ username, password }, _session, done) {
        logins.push([username, password]);
        done(null, { user: username });
      },
    });
    onTestFinished(guarded.close);
    const url = guarded.env.FOOTFALL_SMTP_URL.replace('//', '//me%40example.com:p%2Fw@');
    const mail = { to: A, subject: 's', text: 't', html: 'h' };
    const send = (smtpUrl) => createMailer({ smtpUrl, from: B }).send(mail, async () => undefined);

    expect(await send(url)).toEqual({ result: 'deferred', error: expect.stringMatching(/TLS/) });
    expect(logins).toEqual([]);
    expect(await send(`${url}?requireTLS=false`)).toEqual({ result: 'accepted' });
    expect(logins).toEqual([['me@example.com', 'p/w']]);
  });
});

describe('unsubscribing', () => {
  async function firstLink() {
    const { id } = await create({ recipients: [A, B] });
    await runAt(MONDAY);
    const [{ raw, text }] = smtp.mails.splice(0);
    const [, link] = /^List-Unsubscribe: <(.+)>\r$/m.exec(raw);
    expect(raw).toContain('List-Unsubscribe-Post: List-Unsubscribe=One-Click\r');
    expect(text).toContain(`Unsubscribe: ${link}`);
    return { id, link: link.replace(smtp.env.FOOTFALL_URL, server.url) };
  }

  test('a GET only asks, and a changed link does nothing', async () => {
    const { link } = await firstLink();
    expect(await (await fetch(link)).text()).toContain(`${A} will no longer get`);
    for (const tail of ['x', '%00']) {
      expect((await fetch(link + tail, { method: 'POST' })).status).toBe(404);
    }
    await runAt(now + DAY);
    expect(smtp.addresses()).toEqual([A, B]);
  });

  test('one click ends it, and only the recipient can undo that', async () => {
    const { id, link } = await firstLink();
    const body = new FormData();
    body.set('List-Unsubscribe', 'One-Click');
    expect((await fetch(link, { method: 'POST', body })).status).toBe(200);

    await update(id, { recipients: [B] });
    expect((await update(id, { recipients: [A, B] })).report.recipients).toEqual([
      { email: A, unsubscribedAt: '2025-03-10T08:00:00.000Z' },
      { email: B, unsubscribedAt: null },
    ]);
    expect((await mutate(TEST, { id, to: A })).userErrors[0].message).toMatch(/has unsubscribed/);
    await runAt(now + DAY);
    expect(smtp.addresses()).toEqual([B]);

    await fetch(link, { method: 'POST', body: new URLSearchParams({ resubscribe: 'yes' }) });
    await runAt(now + DAY);
    expect(smtp.addresses()).toEqual([B, A, B]);
  });
});

describe('a test', () => {
  test('goes to one address, says how it went, and replaces no issue', async () => {
    const { id } = await create({ hour: 21 });
    expect((await mutate(TEST, { id, to: C })).delivery).toEqual({ status: 'SENT', error: null });
    expect(smtp.mails[0].subject).toBe(`[Test] Figures · ${site.domain} · Mar 8, 2025`);

    smtp.steps.onRecipient = () => Promise.reject(smtpError(451, 'Try later'));
    expect((await mutate(TEST, { id, to: B })).delivery.status).toBe('FAILED');
    smtp.steps.onRecipient = undefined;
    await runAt(now + HOUR);
    expect(smtp.addresses()).toEqual([C, A]);
  });

  test('is refused past the hourly limit', async () => {
    const { id } = await create();
    const tests = Array.from({ length: limits.emailTestsPerHour + 1 }, () =>
      mutate(TEST, { id, to: A }),
    );
    const refusals = (await Promise.all(tests)).flatMap(({ userErrors }) => userErrors);
    expect(refusals).toMatchObject([{ code: 'LIMIT_EXCEEDED' }]);
    expect(smtp.mails).toHaveLength(limits.emailTestsPerHour);
  });
});

describe('input', () => {
  const tooMany = Array.from({ length: limits.emailRecipients + 1 }, (_, n) => `${n}@example.com`);

  test.each([
    [{ name: 'a\r\nBcc: b@example.com' }, 'name', /control characters/],
    [{ hour: 24 }, 'hour', /0 to 23/],
    [{ blocks: [] }, 'blocks', /at least one/],
    [{ recipients: [] }, 'recipients', /at least one/],
    [{ recipients: [A, `${B}, ${C}`] }, 'recipients.1', /c@example.com" is not an email/],
    [{ recipients: [`${A}\r\nRCPT TO:<${B}>`] }, 'recipients.0', /is not an email/],
    [{ recipients: tooMany }, 'recipients', /at most 100/],
  ])('%# is refused by name', async (given, path, message) => {
    expect((await tryCreate(given)).userErrors).toMatchObject([
      { field: ['report', ...path.split('.')], message: expect.stringMatching(message) },
    ]);
  });

  test('an address in two spellings gets one mail', async () => {
    await create({ recipients: [' A@Example.com', A] });
    await runAt(MONDAY);
    expect(smtp.addresses()).toEqual([A]);
  });

  test("a site has only so many reports, and cannot reach another's", async () => {
    const { id } = await create();
    for (let made = 1; made < limits.emailReports; made++) await create();
    expect((await tryCreate()).userErrors).toMatchObject([{ code: 'LIMIT_EXCEEDED' }]);

    site = await server.addSite();
    const tries = [update(id), mutate(DELETE, { id }), mutate(TEST, { id, to: A })];
    for (const { userErrors } of await Promise.all(tries)) {
      expect(userErrors).toMatchObject([{ field: ['id'] }]);
    }
  });

  test.each([
    [{ FOOTFALL_MAIL_FROM: '' }, /needs FOOTFALL_MAIL_FROM/],
    [{ FOOTFALL_URL: '' }, /needs FOOTFALL_URL/],
    [{ FOOTFALL_MAIL_FROM: 'Footfall' }, /^FOOTFALL_MAIL_FROM: Must be like/],
    [{ FOOTFALL_SMTP_URL: 'mail.example.com:587' }, /^FOOTFALL_SMTP_URL: Must be like/],
  ])('%j stops the start', (env, message) => {
    expect(() => readConfig({ ...smtp.env, ...env })).toThrow(message);
  });
});
