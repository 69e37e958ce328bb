import type { Builder } from '../api/builder.ts';
import { attempt, payloadType } from '../api/user-errors.ts';
import type { Site } from '../record/record.ts';
import type { SiteDeletion } from './site-deletion.ts';

export function addSiteDeletionSchema(
  builder: Builder,
  { siteDeletion }: { siteDeletion: SiteDeletion },
): void {
  const Payload = payloadType<Site>(builder, 'SiteDeletePayload', 'The result of deleting a site.');
  builder.objectField(Payload, 'deletedId', (t) =>
    t.id({
      nullable: true,
      description: 'The id that it had, which no other site gets.',
      resolve: ({ result }) => result?.id,
    }),
  );

  builder.mutationField('siteDelete', (t) =>
    t.field({
      type: Payload,
      description:
        'Deletes a site for good. It is gone at once and its domain is free; its data is removed in the background. For owners.',
      authScopes: { owner: true },
      args: {
        site: t.arg.string({ required: true, description: 'The domain.' }),
        confirmation: t.arg.string({ required: true, description: 'The domain again.' }),
      },
      resolve: (_mutation, { site, confirmation }) =>
        attempt(() => siteDeletion.delete(site, confirmation)),
    }),
  );
}
