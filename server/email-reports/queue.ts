import type { Database, EmailReport, Prisma } from '../record/record.ts';
import type { DateRange } from '../stats/period.ts';
import { latestIssue } from './schedule.ts';
import type { SiteReport } from './store.ts';

export const newDelivery = (
  report: EmailReport,
  { email, range, now }: { email: string; range: DateRange; now: number },
): Prisma.EmailDeliveryCreateManyInput => ({
  siteId: report.siteId,
  reportId: report.id,
  reportName: report.name,
  email,
  fromDay: range.from,
  toDay: range.to,
  isTest: false,
  status: 'QUEUED',
  dueAt: new Date(now),
  createdAt: new Date(now),
});

async function queueIssue(database: Database, report: SiteReport, now: number): Promise<void> {
  const { id: reportId, settledAt } = report;
  const { at, range } = latestIssue(report, report.site.timezone, now);
  if (at <= settledAt.getTime()) return;

  await database.$transaction(async ({ emailReport, emailRecipient, emailDelivery }) => {
    const { count } = await emailReport.updateMany({
      where: { id: reportId, settledAt },
      data: { settledAt: new Date(now) },
    });
    if (count === 0) return;
    // A later hour, or a zone further west, brings the same issue round again.
    const issue = { reportId, fromDay: range.from, toDay: range.to, isTest: false };
    if (await emailDelivery.findFirst({ where: issue })) return;

    const recipients = await emailRecipient.findMany({
      where: { reportId, isListed: true, unsubscribedAt: null },
      orderBy: { id: 'asc' },
    });
    await emailDelivery.createMany({
      data: recipients.map(({ email }) => newDelivery(report, { email, range, now })),
    });
  });
}

/** Queues a mail for each recipient of each report whose time has come, once over all nodes. */
export async function queueDue(database: Database, now: number): Promise<void> {
  const reports = await database.emailReport.findMany({
    where: { isPaused: false },
    orderBy: { id: 'asc' },
    include: { site: true },
  });
  for (const report of reports) await queueIssue(database, report, now);
}
