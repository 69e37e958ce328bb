import { describe, expect, onTestFinished, test } from 'vitest';
import { createEmailReports } from '../../server/email-reports/email-reports.ts';
import { createMailer } from '../../server/email-reports/mailer.ts';
import { DAY, HOUR, MINUTE } from '../../server/shared/clock.ts';
import { limits } from '../../server/shared/limits.ts';
import { A, B, C, DELETE, MONDAY, TEST, useEmailReports } from '../support/email-reports.ts';
import { smtpError, startSmtp } from '../support/mail.ts';

const { server, smtp, state, mutate, create, update, log, subjects, runAt } =
  await useEmailReports();

describe('the schedule', () => {
  test.each([
    // Clocks in New York went forward on 9 March, and in Berlin they skip this hour on the 30th.
    ['DAILY', 'America/New_York', 8, '2025-03-09T20:00Z', '2025-03-10T12:00Z', 'Mar 9, 2025'],
    ['DAILY', 'Europe/Berlin', 2, '2025-03-29T12:00Z', '2025-03-30T01:00Z', 'Mar 29, 2025'],
    ['WEEKLY', 'Asia/Tokyo', 6, '2025-03-09T20:00Z', '2025-03-09T21:00Z', 'Mar 3 – 9, 2025'],
    ['MONTHLY', 'Asia/Kolkata', 0, '2025-03-09T20:00Z', '2025-03-31T18:30Z', 'Mar 1 – 31, 2025'],
  ])('%s in %s at %d', async (frequency, timezone, hour, made, due, period) => {
    state.site = await server.addSite({ timezone });
    state.now = Date.parse(made);
    const { nextSendAt } = await create({ frequency, hour });
    expect(Date.parse(nextSendAt)).toBe(Date.parse(due));
    await runAt(Date.parse(due) - 1);
    expect(subjects()).toEqual([]);
    await runAt(Date.parse(due));
    await runAt(state.now + HOUR);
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
    await runAt(state.now + HOUR);
    await runAt(state.now + DAY);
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
    await runAt(state.now + 4 * MINUTE);
    expect(smtp.addresses()).toEqual([A]);
    await runAt(state.now + MINUTE);
    expect(smtp.addresses()).toEqual([A, B]);
  });

  test('gives up after the last attempt, and forgets the mail in time', async () => {
    const { id } = await create({ frequency: 'WEEKLY' });
    smtp.steps.onMail = () => Promise.reject(smtpError(452, 'Disk full'));
    await runAt(MONDAY);
    for (let round = 0; round < limits.emailAttempts; round++) await runAt(state.now + 6 * HOUR);
    await mutate(DELETE, { id });
    await runAt(Date.parse(MONDAY) + limits.emailLogAge);
    expect(await log()).toEqual([{ email: A, status: 'FAILED', attempts: limits.emailAttempts }]);
    await runAt(state.now + MINUTE);
    expect(await log()).toEqual([]);
  });

  test('retries a connection lost before the mail was complete, and not after', async () => {
    await create({ recipients: [A, B] });
    const hangUp = () => new Promise(() => smtp.hangUp());
    smtp.steps.onRecipient = (address) => address === A && hangUp();
    smtp.steps.onMail = hangUp;
    await runAt(MONDAY);
    Object.assign(smtp.steps, { onRecipient: undefined, onMail: undefined });
    await runAt(state.now + HOUR);
    expect(smtp.addresses()).toEqual([B, A]);
    expect(await log()).toEqual([
      { email: A, status: 'SENT', attempts: 2 },
      { email: B, status: 'UNCONFIRMED', attempts: 1 },
    ]);
  });

  test('sends one copy when several nodes run at once', async () => {
    await create({ recipients: [A, B, C] });
    state.now = Date.parse(MONDAY);
    await Promise.all([node(), node(), node()].map((job) => job.run()));
    expect(smtp.addresses().toSorted()).toEqual([A, B, C]);
  });

  test('sends one copy when a node stalls until another has taken over', async () => {
    await create();
    smtp.steps.onRecipient = async () => {
      smtp.steps.onRecipient = undefined;
      state.now += 11 * MINUTE;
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
    await runAt(state.now + HOUR);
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
    await runAt(state.now + DAY);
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
    await runAt(state.now + DAY);
    expect(smtp.addresses()).toEqual([B]);

    await fetch(link, { method: 'POST', body: new URLSearchParams({ resubscribe: 'yes' }) });
    await runAt(state.now + DAY);
    expect(smtp.addresses()).toEqual([B, A, B]);
  });
});

describe('a test', () => {
  test('goes to one address, says how it went, and replaces no issue', async () => {
    const { id } = await create({ hour: 21 });
    expect((await mutate(TEST, { id, to: C })).delivery).toEqual({ status: 'SENT', error: null });
    expect(smtp.mails[0].subject).toBe(`[Test] Figures · ${state.site.domain} · Mar 8, 2025`);

    smtp.steps.onRecipient = () => Promise.reject(smtpError(451, 'Try later'));
    expect((await mutate(TEST, { id, to: B })).delivery.status).toBe('FAILED');
    smtp.steps.onRecipient = undefined;
    await runAt(state.now + HOUR);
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
