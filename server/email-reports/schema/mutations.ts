import type { Builder } from '../../api/builder.ts';
import { attempt, attemptOn, payloadType } from '../../api/user-errors.ts';
import { USUAL_HOUR } from '../report-input.ts';
import type { SiteReport } from '../store.ts';
import { described, type Dependencies, type ReportTypes } from './reports.ts';

export function addMutations(
  builder: Builder,
  { sites, emailReports }: Dependencies,
  { Report, Frequency, Block }: ReportTypes,
): void {
  const required = true;
  const Input = builder.inputType('EmailReportInput', {
    description: 'An email report to save.',
    fields: (t) => ({
      name: t.string({ required, description: described.name }),
      frequency: t.field({ type: Frequency, required, description: described.frequency }),
      hour: t.int({ required, defaultValue: USUAL_HOUR, description: described.hour }),
      blocks: t.field({ type: [Block], required, description: described.blocks }),
      recipients: t.stringList({ required, description: 'Each address gets a mail of its own.' }),
      isPaused: t.boolean({ required, defaultValue: false, description: described.isPaused }),
    }),
  });

  const Payload = payloadType<SiteReport>(
    builder,
    'EmailReportPayload',
    'An email report after a change.',
  );
  builder.objectField(Payload, 'report', (t) =>
    t.expose('result', { type: Report, nullable: true, description: 'Null when refused.' }),
  );

  builder.mutationFields((t) => {
    const common = { type: Payload, authScopes: { authenticated: true } };
    const site = t.arg.string({ required, description: "The site's domain." });
    const id = t.arg.id({ required, description: "The report's id." });
    const report = t.arg({ type: Input, required, description: 'All of it.' });
    return {
      emailReportCreate: t.field({
        ...common,
        description: 'Adds an email report, which goes out from its next time on. For admins.',
        args: { site, report },
        async resolve(_root, args, { caller }) {
          const own = await sites.authorise(caller, args.site, 'manage');
          return attempt(() => emailReports.create(caller, own, args.report), 'report');
        },
      }),
      emailReportUpdate: t.field({
        ...common,
        description: 'Replaces an email report. For admins.',
        args: { site, id, report },
        async resolve(_root, args, { caller }) {
          const own = await sites.authorise(caller, args.site, 'manage');
          const find = (): Promise<SiteReport> => emailReports.require(own, args.id);
          return attemptOn(find, (old) => emailReports.update(caller, old, args.report), 'report');
        },
      }),
      emailReportDelete: t.field({
        ...common,
        description: 'Deletes an email report. Its mails stay in the log. For admins.',
        args: { site, id },
        async resolve(_root, args, { caller }) {
          const own = await sites.authorise(caller, args.site, 'manage');
          return attempt(async () => emailReports.delete(await emailReports.require(own, args.id)));
        },
      }),
    };
  });
}
