import { siteNeeds, type Builder } from '../api/builder.ts';
import { attempt, payloadType } from '../api/user-errors.ts';
import type { Database } from '../record/record.ts';
import type { Sites } from '../sites/sites.ts';
import type { Projector } from './projector.ts';

interface Dependencies {
  database: Database;
  sites: Sites;
  projector: Projector;
  /** Its facts have no sessions or months, so it keeps its own tables up to date. */
  marketplace: { rebuild(siteId: number): Promise<void> };
  importedHistory: { rebuild(siteId: number): Promise<void> };
}

export function addProjectionSchema(
  builder: Builder,
  { database, sites, projector, marketplace, importedHistory }: Dependencies,
): void {
  builder.prismaObjectField('Site', 'firstHitAt', (t) =>
    t.field({
      type: 'DateTime',
      nullable: true,
      description: 'The time of the earliest hit; null while the site waits for one.',
      authScopes: siteNeeds('view', { links: 'none' }),
      resolve: async ({ id }) => {
        await projector.catchUp(id);
        const hit = await database.hit.findFirst({ where: { siteId: id }, orderBy: { at: 'asc' } });
        return hit?.at;
      },
    }),
  );

  const Payload = payloadType<number>(
    builder,
    'ColumnsRebuildPayload',
    'A rebuild that has begun.',
  );
  builder.objectField(Payload, 'months', (t) =>
    t.exposeInt('result', { nullable: true, description: 'How many months it covers.' }),
  );

  builder.mutationField('columnsRebuild', (t) =>
    t.field({
      type: Payload,
      description:
        "Copies a site's data from the record into the column store again, in the background. `Stats.lag` shows its progress. For admins.",
      authScopes: { authenticated: true },
      args: { site: t.arg.string({ required: true, description: 'The domain.' }) },
      resolve: async (_mutation, args, { caller }) => {
        const site = await sites.authorise(caller, args.site, 'manage');
        await marketplace.rebuild(site.id);
        await importedHistory.rebuild(site.id);
        return attempt(() => projector.rebuild(site.id));
      },
    }),
  );
}
