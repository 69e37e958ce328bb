import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import { attempt, payloadType } from '../../api/user-errors.ts';
import type { Policy } from '../retention.ts';
import type { Dependencies } from './months.ts';

const ARCHIVE = 'A month is archived once this many whole months have followed it. Null for never.';
const DELETE = 'The same for deleting its hits for good, archived or not.';

const keepAll: Policy = { archiveAfterMonths: null, deleteAfterMonths: null };

export function addRetentionSchema(
  builder: Builder,
  { archives, sites, database }: Dependencies,
): void {
  const Retention = builder.objectRef<Policy>('DataRetention').implement({
    description: 'How long a site keeps its hits. It is applied each night.',
    ...openToHolder,
    fields: (t) => ({
      archiveAfterMonths: t.exposeInt('archiveAfterMonths', {
        nullable: true,
        description: ARCHIVE,
      }),
      deleteAfterMonths: t.exposeInt('deleteAfterMonths', { nullable: true, description: DELETE }),
    }),
  });

  builder.prismaObjectField('Site', 'dataRetention', (t) =>
    t.field({
      type: Retention,
      description: 'By default all is kept. For admins.',
      authScopes: siteNeeds('manage'),
      resolve: async ({ id }) =>
        (await database.retention.findUnique({ where: { siteId: id } })) ?? keepAll,
    }),
  );

  const Input = builder.inputType('DataRetentionInput', {
    description: 'From 1 to 1200 months. What is left out is switched off.',
    fields: (t) => ({
      archiveAfterMonths: t.int({ description: ARCHIVE }),
      deleteAfterMonths: t.int({ description: DELETE }),
    }),
  });

  const Payload = payloadType<Policy>(builder, 'DataRetentionPayload', 'Retention after a change.');
  builder.objectField(Payload, 'retention', (t) =>
    t.expose('result', { type: Retention, nullable: true, description: 'Null when refused.' }),
  );

  builder.mutationField('dataRetentionUpdate', (t) =>
    t.field({
      type: Payload,
      description: "Replaces a site's retention. For admins.",
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        retention: t.arg({ type: Input, required: true, description: 'All of it.' }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'manage');
        return attempt(() => archives.setRetention(site, args.retention), 'retention');
      },
    }),
  );
}
