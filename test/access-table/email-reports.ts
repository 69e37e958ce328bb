import { newDelivery } from '../../server/email-reports/queue.ts';
import { admins, type AccessTable } from '../support/access-table.ts';

const report = {
  name: 'Figures',
  frequency: 'DAILY',
  hour: 8,
  blocks: ['SUMMARY'],
  recipients: ['a@example.com'],
  isPaused: false,
};

const create = ({ server, site }) =>
  server.app.emailReports.create({ kind: 'operator' }, site, report);

let kept;

/** Keeps the site below its limit, however often the walk asks. */
async function onlyKept({ server }) {
  await server.app.database.emailReport.deleteMany({ where: { id: { not: kept.id } } });
}

export default {
  rows: [
    [admins, 'Site', 'canSendEmail emailDeliveries emailReports'],
    [
      admins,
      'EmailReport',
      'blocks frequency hour id isPaused name nextSendAt preview previewPath recipients',
    ],
    [admins, 'EmailRecipient', 'email unsubscribedAt'],
    [admins, 'EmailPreview', 'html subject text'],
    [
      admins,
      'EmailDelivery',
      'attempts createdAt email error from id isTest nextAttemptAt reportName sentAt status to',
    ],
    [admins, 'EmailReportPayload', 'report'],
    [admins, 'EmailReportTestPayload', 'delivery'],
    [admins, 'Mutation', 'emailReportCreate emailReportDelete emailReportTest emailReportUpdate'],
  ],
  async prepare(fixture) {
    kept = await create(fixture);
    const range = { from: fixture.day, to: fixture.day };
    const data = newDelivery(kept, { email: 'a@example.com', range, now: 0 });
    await fixture.server.app.database.emailDelivery.create({ data });
  },
  args: {
    'Mutation.emailReportCreate': (fixture) => onlyKept(fixture).then(() => ({ report })),
    'Mutation.emailReportUpdate': () => ({ id: String(kept.id), report }),
    'Mutation.emailReportDelete': async (fixture) => {
      await onlyKept(fixture);
      return { id: String((await create(fixture)).id) };
    },
  },
} satisfies AccessTable;
