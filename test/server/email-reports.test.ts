import { describe, expect, test } from 'vitest';
import { sql } from '../../server/index.ts';
import { readConfig } from '../../server/shared/config.ts';
import { limits } from '../../server/shared/limits.ts';
import { item, sendOrder } from '../support/commerce.ts';
import { A, B, C, DELETE, MONDAY, TEST, useEmailReports } from '../support/email-reports.ts';
import { bearer } from '../support/graphql-client.ts';

/** The key whose reports the plugin narrows. */
let narrowedKeyId;
const narrowing = {
  name: 'narrowing',
  reportCondition: ({ keyId }) =>
    keyId && keyId === narrowedKeyId ? sql`path = '/open'` : undefined,
};
const { server, smtp, state, mutate, tryCreate, create, update, runAt } = await useEmailReports([
  narrowing,
]);

describe('a mail', () => {
  test('holds the chosen blocks of the week, as HTML and as text', async () => {
    const goal = { title: 'Saw prices', type: 'visits', page: '/pricing', status: 'ACTIVE' };
    await server.app.goals.create(state.site, goal);
    await server.app.database.goal.updateMany({ data: { startedAt: new Date(0) } });
    const referrer = 'https://news.example.org/';
    await server.record(state.site.domain, [
      { at: '2025-03-02T23:59:59Z', visitor: 'earlier' },
      { at: '2025-03-03T00:00:00Z', visitor: 'x', path: '/?utm_campaign=spring', referrer },
      { at: '2025-03-03T00:01:00Z', visitor: 'x', path: '/pricing' },
      { at: '2025-03-09T10:00:00Z', visitor: 'y' },
      { at: '2025-03-09T11:00:00Z', visitor: 'z' },
    ]);
    const items = [item('p1', '600', { name: 'Lamp', quantity: 2 })];
    const order = { at: '2025-03-03T00:02:00Z', visitor: 'x', total: '1200', items };
    await sendOrder(server, state.site.domain, order);
    const blocks = 'SUMMARY CHART PAGES REFERRERS CAMPAIGNS COUNTRIES GOALS SALES PRODUCTS';
    await create({ frequency: 'WEEKLY', blocks: blocks.split(' '), recipients: [A, B] });
    await runAt(MONDAY);

    expect(smtp.mails.map(({ recipients, to }) => [recipients, to.text])).toEqual([
      [[A], A],
      [[B], B],
    ]);
    const [{ subject, from, text, html }] = smtp.mails;
    expect(subject).toBe(`Figures · ${state.site.domain} · Mar 3 – 9, 2025`);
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
      `Open the dashboard: http://stats.example.com/sites/${state.site.domain}?from=2025-03-03&to=2025-03-09`,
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
    await server.record(state.site.domain, [{ at: '2025-03-09T10:00:00Z', path }]);
    await create({ name, blocks: ['PAGES', 'CAMPAIGNS'] });
    await create({ name: encoded });
    await runAt(MONDAY);

    const [mail, other] = smtp.mails;
    expect(mail.subject).toBe(`${name} · ${state.site.domain} · Mar 9, 2025`);
    expect(other.subject).toBe(`${encoded} · ${state.site.domain} · Mar 9, 2025`);
    expect([mail.recipients, mail.bcc]).toEqual([[A], undefined]);
    expect(mail.html).toContain('&lt;b&gt;&amp;&quot;x&quot;&lt;/b&gt;');
    expect(mail.html).toContain('/&lt;img src=x&gt;');
    expect(mail.html).not.toMatch(/<b>|<img/);
    expect(mail.text).toContain('\n- a Unsubscribe:  here: 1 / 1\n');
  });

  test('shows no more than a plugin lets its author see', async () => {
    const at = '2025-03-09T10:00:00Z';
    await server.record(state.site.domain, [
      { at, path: '/open' },
      { at, path: '/closed' },
    ]);
    const token = await server.addKey(state.site, 'ADMIN');
    narrowedKeyId = (await server.app.database.key.findFirst({ where: { siteId: state.site.id } }))
      .id;
    await create({ blocks: ['PAGES'] }, token);
    await runAt(MONDAY);
    expect(smtp.mails[0].text).toContain('/open');
    expect(smtp.mails[0].text).not.toContain('/closed');
  });

  test('as a test, shows no more than a plugin lets its sender see', async () => {
    const at = '2025-03-08T10:00:00Z';
    await server.record(state.site.domain, [
      { at, path: '/open' },
      { at, path: '/closed' },
    ]);
    const { id } = await create({ blocks: ['PAGES'] });
    const token = await server.addKey(state.site, 'ADMIN');
    narrowedKeyId = (await server.app.database.key.findFirst({ where: { siteId: state.site.id } }))
      .id;
    await mutate(TEST, { id, to: B }, token);
    expect(smtp.mails[0].text).toContain('/open');
    expect(smtp.mails[0].text).not.toContain('/closed');
  });

  test("can be previewed, as a page by the site's admins alone", async () => {
    await create({ blocks: ['CHART', 'DEVICES'] });
    const query = `{ site(domain: "${state.site.domain}") { emailReports { previewPath preview { html text } } } }`;
    const [{ previewPath, preview }] = (await server.graphql(query)).site.emailReports;
    expect(preview.text).toContain('Mar 8, 2025\n\nVisitors by hour\nNothing in this period.');

    const open = async (of, role) =>
      fetch(server.url + previewPath, { headers: role && bearer(await server.addKey(of, role)) });
    expect(await (await open(state.site, 'ADMIN')).text()).toBe(preview.html);
    for (const caller of [[], [state.site, 'ANALYST'], [await server.addSite(), 'ADMIN']]) {
      expect((await open(...caller)).status).toBe(404);
    }
    expect(smtp.mails).toEqual([]);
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

    state.site = await server.addSite();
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
