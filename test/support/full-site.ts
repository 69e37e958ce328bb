import { archivesOf } from './archives.ts';
import { item, sendCart, sendOrder } from './commerce.ts';
import { importsOf, plausibleExport } from './imports.ts';
import { shareLinksOf } from './share-links.ts';

/** A site with a row in every table that a site can have one in. The clock must be in June 2025. */
export async function fillSite(server, domain) {
  const { app } = server;
  const site = await server.addSite({ domain });
  const goal = await app.goals.create(site, { type: 'visits', status: 'ACTIVE', page: '/' });
  await server.addKey(site, 'ADMIN');
  await shareLinksOf(server, domain).add({ tabs: ['DASHBOARD'] });

  const at = '2025-05-01T12:00:00Z';
  await server.record(domain, [
    { at: '2025-04-01T12:00:00Z' },
    // An entry that only archived hits use is blanked along with a deleted site's.
    { at },
    { at, referrer: 'https://shared.test/', events: [{ id: 'e', name: 'n' }] },
    { at, path: `/own?utm_campaign=${domain}` },
    { userAgent: 'Googlebot' },
  ]);
  await sendCart(server, domain, { visitor: 'v', at, items: [item('1')] });
  await sendOrder(server, domain, { visitor: 'v', at: '2025-05-01T12:01:00Z' });
  await archivesOf(server, domain).run('Create', '2025-04');
  const imported = await importsOf(server, site).add('plausible', plausibleExport);
  await server.graphql(`mutation {
    marketplaceFactsRecord(site: "${domain}", marketplace: US,
      facts: [{ date: "2025-01-05", sku: "S", units: 1 }]) { importId }
    marketplaceCostSet(site: "${domain}", cost: { marketplace: US, sku: "S", unitCost: "1" }) {
      userErrors { message }
    }
  }`);

  // What would take a feature's whole set-up to come by is written directly.
  const { database } = app;
  const [siteId, importId, time] = [site.id, Number(imported.id), new Date(at)];
  const { id: userId } = await database.user.create({
    data: { email: `a@${domain}`, passwordHash: '', createdAt: time },
  });
  const mail = { email: 'a@example.com', fromDay: '', toDay: '', dueAt: time, createdAt: time };
  const rows = {
    member: { siteId, userId, role: 'VIEWER' },
    invitation: { siteId, email: 'b', role: 'VIEWER', tokenHash: domain, expiresAt: time },
    segment: { siteId, name: 's', filter: {} },
    funnel: { siteId, name: 'f', steps: [], windowSeconds: 1 },
    droppedLine: { siteId, key: 'k' },
    retention: { siteId },
    importedHits: { importId, firstAt: time, lastAt: time, keys: '[]' },
    importedGoal: { importId, key: 'g', goalId: goal.id, isCreated: true },
    emailReport: {
      ...{ siteId, name: 'r', frequency: 'DAILY', hour: 1, blocks: [], isPaused: true },
      ...{ settledAt: time, recipients: { create: { email: mail.email, token: domain } } },
    },
    emailDelivery: { siteId, reportName: 'r', isTest: true, status: 'SENT', ...mail },
    siteTelemetry: { siteId, offsetHours: 1 },
    webhook: { siteId, platform: 'shopify', secret: 's' },
    webhookOrder: { siteId, platform: 'shopify', key: '1', ledger: {} },
    job: { siteId, name: 'retention', dueAt: time },
    quickWin: { siteId, rule: 'r' },
    marketplaceLayout: { siteId, userId, order: [], hidden: [] },
  };
  for (const [model, data] of Object.entries(rows)) await database[model].create({ data });
  await app.integrations.connectors.report(site, { version: '1', active: [] });

  // Reports fill the column tables.
  await app.projector.rebuild(siteId);
  const range = '{ from: "2025-01-01", to: "2025-06-01" }';
  await server.graphql(`{ site(domain: "${domain}") {
    stats(range: ${range}) { totals { pageviews } imported { totals { pageviews } } }
    marketplaceReport(input: { marketplace: US, range: ${range}, granularity: MONTHLY }) {
      rows { total }
    }
  } }`);
  await app.queryStatistics.list(siteId);
  return site;
}
