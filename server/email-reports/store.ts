import { newToken } from '../access/tokens.ts';
import type { Caller } from '../api/caller.ts';
import type { Database, EmailRecipient, EmailReport, Site, Transaction } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import { badInput, limitExceeded } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { rowId } from '../shared/row-id.ts';
import { validate } from '../shared/validate.ts';
import { reportInput, type ReportInput } from './report-input.ts';

export type SiteReport = EmailReport & { site: Site };
export type Subscription = EmailRecipient & { report: SiteReport };

export interface ReportStore {
  list(site: Site): Promise<SiteReport[]>;
  /** The site's report, or a refusal that says that there is none. */
  require(site: Site, id: string): Promise<SiteReport>;
  create(caller: Caller, site: Site, input: ReportInput): Promise<SiteReport>;
  update(caller: Caller, report: SiteReport, input: ReportInput): Promise<SiteReport>;
  delete(report: SiteReport): Promise<SiteReport>;
  findSubscription(token: string): Promise<Subscription | null>;
  setSubscribed(subscription: Subscription, isSubscribed: boolean): Promise<void>;
}

const include = { site: true };

const authorOf = (caller: Caller): Pick<EmailReport, 'userId' | 'keyId'> => ({
  userId: caller.kind === 'user' ? caller.userId : null,
  keyId: caller.kind === 'key' ? caller.keyId : null,
});

async function setRecipients(
  { emailRecipient }: Transaction,
  reportId: number,
  emails: string[],
): Promise<void> {
  const removed = { reportId, email: { notIn: emails } };
  await emailRecipient.deleteMany({ where: { ...removed, unsubscribedAt: null } });
  await emailRecipient.updateMany({ where: removed, data: { isListed: false } });

  const where = { reportId, email: { in: emails } };
  await emailRecipient.updateMany({ where, data: { isListed: true } });
  const known = new Set((await emailRecipient.findMany({ where })).map(({ email }) => email));
  await emailRecipient.createMany({
    data: emails
      .filter((email) => !known.has(email))
      .map((email) => ({ reportId, email, token: newToken('ffu') })),
  });
}

export function createReportStore(database: Database, clock: Clock): ReportStore {
  return {
    list: ({ id }) =>
      database.emailReport.findMany({ where: { siteId: id }, orderBy: { id: 'asc' }, include }),

    async require(site, id) {
      const where = { siteId: site.id, id: rowId(id) };
      const report = await database.emailReport.findFirst({ where, include });
      if (!report) throw badInput('id: There is no such report.', ['id']);
      return report;
    },

    async create(caller, { id: siteId }, input) {
      const { recipients, ...fields } = validate(reportInput, input);
      return database.$transaction(async (transaction) => {
        if ((await transaction.emailReport.count({ where: { siteId } })) >= limits.emailReports) {
          throw limitExceeded(
            `There are ${limits.emailReports} reports already. Delete one first.`,
          );
        }
        const data = { ...fields, ...authorOf(caller), siteId, settledAt: new Date(clock.now()) };
        const report = await transaction.emailReport.create({ data, include });
        await setRecipients(transaction, report.id, recipients);
        return report;
      });
    },

    async update(caller, { id, frequency, isPaused }, input) {
      const { recipients, ...fields } = validate(reportInput, input);
      // Neither a new rhythm nor the end of a pause sends an issue of the past.
      const startsAfresh = isPaused || frequency !== fields.frequency;
      const settledAt = startsAfresh ? new Date(clock.now()) : undefined;
      return database.$transaction(async (transaction) => {
        await setRecipients(transaction, id, recipients);
        const data = { ...fields, ...authorOf(caller), settledAt };
        return transaction.emailReport.update({ where: { id }, data, include });
      });
    },

    async delete(report) {
      await database.emailReport.deleteMany({ where: { id: report.id } });
      return report;
    },

    findSubscription: async (token) =>
      /^[\w-]+$/.test(token)
        ? database.emailRecipient.findUnique({ where: { token }, include: { report: { include } } })
        : null,

    async setSubscribed({ id, unsubscribedAt }, isSubscribed) {
      const since = isSubscribed ? null : (unsubscribedAt ?? new Date(clock.now()));
      await database.emailRecipient.updateMany({ where: { id }, data: { unsubscribedAt: since } });
    },
  };
}
