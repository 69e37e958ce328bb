import { z } from 'zod';
import type { Caller } from '../api/caller.ts';
import type { Database, EmailDelivery } from '../record/record.ts';
import type { Scheduler } from '../scheduler/scheduler.ts';
import { HOUR, MINUTE, type Clock } from '../shared/clock.ts';
import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import type { Logger } from '../shared/logger.ts';
import { validate } from '../shared/validate.ts';
import { createCompose, type ComposeDependencies } from './content/compose.ts';
import { createCourier, LEASE } from './courier.ts';
import type { Mail, Mailer } from './mailer.ts';
import { newDelivery, queueDue } from './queue.ts';
import { address } from './report-input.ts';
import { lastRange, latestIssue } from './schedule.ts';
import { createReportStore, type ReportStore, type SiteReport } from './store.ts';

export interface EmailReports extends ReportStore {
  canSend: boolean;
  /** Null while it is paused, or no mail can be sent. */
  nextSendAt(report: SiteReport): number | null;
  /** The mail about the last whole day, week or month, as part of the caller's request. */
  preview(report: SiteReport, request: { caller: Caller }): Promise<Mail>;
  /** Tries once, and resolves to how that went. */
  sendTest(caller: Caller, report: SiteReport, to: string): Promise<EmailDelivery>;
}

interface Dependencies extends ComposeDependencies {
  database: Database;
  clock: Clock;
  logger: Logger;
  scheduler: Scheduler;
  mailer: Mailer | undefined;
}

export function createEmailReports(dependencies: Dependencies): EmailReports {
  const { database, clock, scheduler, mailer } = dependencies;
  const compose = createCompose(dependencies);
  const courier = mailer && createCourier({ ...dependencies, mailer, compose });

  if (courier) {
    scheduler.register({
      name: 'email-reports',
      per: 'installation',
      nextAt: (now) => now - (now % MINUTE) + MINUTE,
      async run() {
        const oldest = new Date(clock.now() - limits.emailLogAge);
        await database.emailDelivery.deleteMany({ where: { createdAt: { lt: oldest } } });
        await queueDue(database, clock.now());
        await courier.attemptDue();
      },
    });
  }

  async function queueTest(report: SiteReport, email: string): Promise<EmailDelivery> {
    const now = clock.now();
    const range = lastRange(report.frequency, report.site.timezone, now);
    return database.$transaction(async ({ emailRecipient, emailDelivery }) => {
      const recipient = await emailRecipient.findFirst({ where: { reportId: report.id, email } });
      if (recipient?.unsubscribedAt) {
        throw badInput(`to: ${email} has unsubscribed from this report.`, ['to']);
      }
      const recent = await emailDelivery.count({
        where: { siteId: report.siteId, isTest: true, createdAt: { gt: new Date(now - HOUR) } },
      });
      if (recent >= limits.emailTestsPerHour) {
        throw limitExceeded(`A site sends at most ${limits.emailTestsPerHour} tests in an hour.`);
      }
      // Not due yet, so that no round takes it from the caller who waits for the outcome.
      const test = { isTest: true, dueAt: new Date(now + LEASE) };
      return emailDelivery.create({
        data: { ...newDelivery(report, { email, range, now }), ...test },
      });
    });
  }

  return {
    ...createReportStore(database, clock),
    canSend: courier !== undefined,

    nextSendAt(report) {
      if (!courier || report.isPaused) return null;
      const { at, nextAt } = latestIssue(report, report.site.timezone, clock.now());
      return at > report.settledAt.getTime() ? at : nextAt;
    },

    async preview(report, request) {
      const range = lastRange(report.frequency, report.site.timezone, clock.now());
      const mailFor = await compose(report, range, request);
      return mailFor({ to: '', token: 'preview', isTest: false });
    },

    async sendTest(caller, report, given) {
      const { to } = validate(z.object({ to: address }), { to: given });
      if (!courier) throw badInput('No mail server is set up. Set FOOTFALL_SMTP_URL.');
      const delivery = await queueTest(report, to);
      await courier.attemptTest(delivery, caller);
      return database.emailDelivery.findUniqueOrThrow({ where: { id: delivery.id } });
    },
  };
}
