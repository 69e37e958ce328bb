import type { EnumRef, ObjectRef } from '@pothos/core';
import { openToHolder, siteNeeds, type Builder, type SchemaTypes } from '../../api/builder.ts';
import type { Database, EmailFrequency, EmailRecipient } from '../../record/record.ts';
import { limits } from '../../shared/limits.ts';
import { mapValues } from '../../shared/objects.ts';
import type { Sites } from '../../sites/sites.ts';
import { blocks, type BlockName } from '../content/blocks.ts';
import { blocksOf } from '../content/compose.ts';
import type { EmailReports } from '../email-reports.ts';
import { previewPath } from '../links.ts';
import type { Mail } from '../mailer.ts';
import type { SiteReport } from '../store.ts';

export interface Dependencies {
  database: Database;
  sites: Sites;
  emailReports: EmailReports;
}

export interface ReportTypes {
  Report: ObjectRef<SchemaTypes, SiteReport>;
  Frequency: EnumRef<SchemaTypes, EmailFrequency>;
  Block: EnumRef<SchemaTypes, BlockName>;
}

export const described = {
  name: 'What it is called, in the subject too.',
  frequency: 'How often it goes out.',
  hour: "The hour at which it goes out, from 0 to 23 in the site's zone.",
  blocks: 'What it holds, in this order.',
  isPaused: 'Whether it is held back.',
};

export function addReports(
  builder: Builder,
  { database, emailReports }: Dependencies,
): ReportTypes {
  const Frequency = builder.enumType('EmailFrequency', {
    description: "When an email report goes out, in the site's zone.",
    values: {
      DAILY: { description: 'Every day, about the day before.' },
      WEEKLY: { description: 'On Monday, about the seven days before.' },
      MONTHLY: { description: 'On the first of a month, about the month before.' },
    },
  });

  const Block = builder.enumType('EmailBlock', {
    description: 'A part of an email report.',
    values: mapValues(blocks, ({ description }, value) => ({ description, value })),
  });

  const Recipient = builder.objectRef<EmailRecipient>('EmailRecipient').implement({
    description: 'An address on the list of an email report.',
    ...openToHolder,
    fields: (t) => ({
      email: t.exposeString('email', { description: 'In lower case.' }),
      unsubscribedAt: t.expose('unsubscribedAt', {
        type: 'DateTime',
        nullable: true,
        description: 'Since when it gets nothing. Only the recipient can undo that.',
      }),
    }),
  });

  const Preview = builder.objectRef<Mail>('EmailPreview').implement({
    description: 'An email report as it would be sent.',
    ...openToHolder,
    fields: (t) => ({
      subject: t.exposeString('subject', { description: 'Its subject.' }),
      html: t.exposeString('html', { description: 'A whole HTML document.' }),
      text: t.exposeString('text', { description: 'The same as plain text.' }),
    }),
  });

  const Report = builder.objectRef<SiteReport>('EmailReport').implement({
    description: 'A summary of a site that is mailed regularly.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Never changes.' }),
      name: t.exposeString('name', { description: described.name }),
      frequency: t.expose('frequency', { type: Frequency, description: described.frequency }),
      hour: t.exposeInt('hour', { description: described.hour }),
      blocks: t.field({ type: [Block], description: described.blocks, resolve: blocksOf }),
      isPaused: t.exposeBoolean('isPaused', { description: described.isPaused }),
      recipients: t.field({
        type: [Recipient],
        description: `Who it goes to: at most ${limits.emailRecipients}.`,
        resolve: ({ id }) =>
          database.emailRecipient.findMany({
            where: { reportId: id, isListed: true },
            orderBy: { id: 'asc' },
          }),
      }),
      nextSendAt: t.field({
        type: 'DateTime',
        nullable: true,
        description: 'Null while it is paused, or no mail server is set up.',
        resolve: (report) => emailReports.nextSendAt(report),
      }),
      preview: t.field({
        type: Preview,
        description: 'The mail about the last whole day, week or month.',
        resolve: (report, _args, context) => emailReports.preview(report, context),
      }),
      previewPath: t.string({
        description: 'Where this server shows the preview as a page, to admins.',
        resolve: ({ id }) => previewPath(id),
      }),
    }),
  });

  builder.prismaObjectFields('Site', (t) => ({
    emailReports: t.field({
      type: [Report],
      description: `The site's email reports, oldest first: at most ${limits.emailReports}. For admins.`,
      authScopes: siteNeeds('manage'),
      resolve: (site) => emailReports.list(site),
    }),
    canSendEmail: t.boolean({
      description: 'Whether a mail server is set up. For admins.',
      authScopes: siteNeeds('manage'),
      resolve: () => emailReports.canSend,
    }),
  }));

  return { Report, Frequency, Block };
}
