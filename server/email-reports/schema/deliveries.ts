import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import { inIdOrder } from '../../api/cursors.ts';
import { pagedById } from '../../api/paging.ts';
import { attempt, payloadType } from '../../api/user-errors.ts';
import type { EmailDelivery } from '../../record/record.ts';
import type { Dependencies } from './reports.ts';

export function addDeliveries(
  builder: Builder,
  { database, sites, emailReports }: Dependencies,
): void {
  const Status = builder.enumType('EmailDeliveryStatus', {
    description: 'How far a mail has got.',
    values: {
      QUEUED: { description: 'It waits for its first attempt, or for another.' },
      SENT: { description: 'The mail server accepted it.' },
      UNCONFIRMED: { description: 'The mail server may have accepted it. It is not sent again.' },
      FAILED: { description: 'It was refused for good, or ran out of attempts.' },
      CANCELLED: { description: 'The report or the recipient was gone before it could be sent.' },
    },
  });

  const Delivery = builder.prismaObject('EmailDelivery', {
    description: 'One mail to one address.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Never changes.' }),
      reportName: t.exposeString('reportName', { description: "The report's name at the time." }),
      email: t.exposeString('email', { description: 'The address.' }),
      from: t.expose('fromDay', { type: 'Date', description: 'The first day that it is about.' }),
      to: t.expose('toDay', { type: 'Date', description: 'The last day that it is about.' }),
      isTest: t.exposeBoolean('isTest', { description: 'Whether it is a test.' }),
      status: t.expose('status', { type: Status, description: 'How far it has got.' }),
      attempts: t.exposeInt('attempts', { description: 'How often it was tried.' }),
      error: t.exposeString('error', { nullable: true, description: 'Why it is not `SENT`.' }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was queued.' }),
      sentAt: t.expose('sentAt', {
        type: 'DateTime',
        nullable: true,
        description: 'When the mail server accepted it.',
      }),
      nextAttemptAt: t.field({
        type: 'DateTime',
        nullable: true,
        description: 'Null unless it is `QUEUED`.',
        resolve: ({ status, dueAt }) => (status === 'QUEUED' ? dueAt : null),
      }),
    }),
  });

  builder.prismaObjectField('Site', 'emailDeliveries', (t) =>
    t.prismaConnection(
      {
        type: Delivery,
        description: 'The log of email reports, newest first. For admins.',
        authScopes: siteNeeds('manage'),
        ...pagedById,
        resolve: (query, { id: siteId }) =>
          database.emailDelivery.findMany(inIdOrder(query, { siteId }, 'desc')),
      },
      { name: 'EmailDeliveryConnection' },
      { name: 'EmailDeliveryEdge' },
    ),
  );

  const Payload = payloadType<EmailDelivery>(
    builder,
    'EmailReportTestPayload',
    'A test just tried.',
  );
  builder.objectField(Payload, 'delivery', (t) =>
    t.expose('result', { type: Delivery, nullable: true, description: 'Null when refused.' }),
  );

  builder.mutationField('emailReportTest', (t) =>
    t.field({
      type: Payload,
      description: "Mails a report's preview to one address, in one attempt. For admins.",
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        id: t.arg.id({ required: true, description: "The report's id." }),
        to: t.arg.string({ required: true, description: 'The address.' }),
      },
      async resolve(_root, { site, id, to }, { caller }) {
        const own = await sites.authorise(caller, site, 'manage');
        return attempt(async () =>
          emailReports.sendTest(caller, await emailReports.require(own, id), to),
        );
      },
    }),
  );
}
