import type { Access } from '../../access/access.ts';
import { lifetimes } from '../../access/share-input.ts';
import type { EmailReports } from '../../email-reports/email-reports.ts';
import { USUAL_HOUR } from '../../email-reports/report-input.ts';
import type { Database, Site } from '../../record/record.ts';
import type { DemoPart } from '../part.ts';

const LINK_NAME = 'Printed by the demo';

/** A report to preview. It is paused, so that a real mail server sends nothing. */
export const demoEmailReport = ({ emailReports }: { emailReports: EmailReports }): DemoPart => ({
  async prepare(site) {
    if ((await emailReports.list(site)).length > 0) return;
    await emailReports.create({ kind: 'operator' }, site, {
      name: 'Weekly report',
      frequency: 'WEEKLY',
      hour: USUAL_HOUR,
      blocks: ['SUMMARY', 'CHART', 'PAGES', 'REFERRERS', 'GOALS', 'SALES', 'PRODUCTS'],
      recipients: [`team@${site.domain}`],
      isPaused: true,
    });
  },
});

/** Returns the token of a new link. It replaces the last start's, which cannot be shown again. */
export async function shareDemo(
  { database, access }: { database: Database; access: Access },
  { id: siteId }: Site,
): Promise<string> {
  await database.shareLink.deleteMany({ where: { siteId, name: LINK_NAME } });
  const { token } = await access.shareLinks.create(siteId, {
    name: LINK_NAME,
    tabs: ['DASHBOARD', 'STATISTICS', 'SOURCES', 'SALES'],
    lifetime: lifetimes.DAYS_7,
    password: null,
    range: null,
    canChangeDate: true,
    filter: {},
    canFilter: true,
  });
  return token;
}
