import { afterAll, expect, test } from 'vitest';
import { demoHistory } from '../../server/demo/parts/history.ts';
import { demoEmailReport, shareDemo } from '../../server/demo/parts/sharing.ts';
import { codesOf } from '../support/graphql-client.ts';
import { startServer } from '../support/server.ts';

const server = await startServer({ clock: { now: () => Date.parse('2025-12-31T12:00:00Z') } });
afterAll(() => server.close());

test('two starts leave the demo one import, one paused report and one link', async () => {
  const { app } = server;
  const site = await server.addSite();
  const tokens = [];
  for (let start = 0; start < 2; start++) {
    for (const part of [demoHistory(app), demoEmailReport(app)]) await part.prepare(site);
    tokens.push(await shareDemo(app, site));
  }
  const settings = await server.graphql(`{ site(domain: "${site.domain}") {
    imports { nodes { state } } emailReports { isPaused } shareLinks { nodes { isActive } }
  } }`);
  expect(settings.site).toEqual({
    imports: { nodes: [{ state: 'FINISHED' }] },
    emailReports: [{ isPaused: true }],
    shareLinks: { nodes: [{ isActive: true }] },
  });

  const history = `{ site(domain: "${site.domain}") {
    stats(range: { from: "2025-01-01", to: "2025-12-31" }) { imported { days range { to } dimensions } }
  } }`;
  expect(codesOf(await server.request(history, {}, tokens[0]))).toEqual(['UNAUTHENTICATED']);
  // The visits begin 90 days before the start, on 2 October.
  expect((await server.graphql(history, {}, tokens[1])).site.stats.imported).toEqual({
    days: 180,
    range: { to: '2025-10-01' },
    dimensions: ['PAGE_URL', 'REFERRER', 'DEVICE'],
  });
});
