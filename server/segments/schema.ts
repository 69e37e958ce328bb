import { openToHolder, siteNeeds, type Builder } from '../api/builder.ts';
import { attempt, attemptOn, payloadType } from '../api/user-errors.ts';
import type { Segment } from '../record/record.ts';
import { limits } from '../shared/limits.ts';
import type { Sites } from '../sites/sites.ts';
import type { StatsTypes } from '../stats/schema/types.ts';
import type { Segments } from './segments.ts';

const SHARED = 'Whether all members of the site see it. Only admins change shared segments.';

export function addSegmentsSchema(
  builder: Builder,
  { segments, sites }: { segments: Segments; sites: Sites },
  { StatsFilter }: StatsTypes,
): void {
  const SegmentType = builder.prismaObject('Segment', {
    description: 'A saved filter.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Never changes.' }),
      name: t.exposeString('name', { description: 'What it is called.' }),
      filter: t.expose('filter', { type: 'JSON', description: 'Pass it as a `StatsFilter`.' }),
      isShared: t.boolean({ description: SHARED, resolve: ({ userId }) => userId === null }),
    }),
  });

  builder.prismaObjectField('Site', 'segments', (t) =>
    t.field({
      type: [SegmentType],
      description: `The shared segments that the caller may apply and the caller's own, by name: at most ${limits.segments} of each.`,
      authScopes: siteNeeds('view', { links: 'none' }),
      resolve: (site, _args, { caller }) => segments.list({ caller, site }),
    }),
  );

  const SegmentInput = builder.inputType('SegmentInput', {
    description: 'A filter to save.',
    fields: (t) => ({
      name: t.string({ required: true, description: 'What to call it.' }),
      filter: t.field({ type: StatsFilter, required: true, description: 'Which hits it keeps.' }),
      isShared: t.boolean({ description: SHARED }),
    }),
  });

  const Payload = payloadType<Segment>(builder, 'SegmentPayload', 'A segment after a change.');
  builder.objectField(Payload, 'segment', (t) =>
    t.expose('result', { type: SegmentType, nullable: true, description: 'Null when refused.' }),
  );

  builder.mutationFields((t) => {
    const common = { type: Payload, authScopes: { authenticated: true } };
    const site = t.arg.string({ required: true, description: "The site's domain." });
    const id = t.arg.id({ required: true, description: "The segment's id." });
    const segment = t.arg({ type: SegmentInput, required: true, description: 'All of it.' });
    return {
      segmentCreate: t.field({
        ...common,
        description: 'Saves a filter.',
        args: { site, segment },
        async resolve(_root, args, { caller }) {
          const asker = { caller, site: await sites.authorise(caller, args.site, 'view') };
          return attempt(() => segments.create(asker, args.segment), 'segment');
        },
      }),
      segmentUpdate: t.field({
        ...common,
        description: 'Replaces a saved filter.',
        args: { site, id, segment },
        async resolve(_root, args, { caller }) {
          const asker = { caller, site: await sites.authorise(caller, args.site, 'view') };
          const find = (): Promise<Segment> => segments.find(asker, args.id);
          return attemptOn(find, (found) => segments.update(asker, found, args.segment), 'segment');
        },
      }),
      segmentDelete: t.field({
        ...common,
        description: 'Deletes a saved filter.',
        args: { site, id },
        async resolve(_root, args, { caller }) {
          const asker = { caller, site: await sites.authorise(caller, args.site, 'view') };
          return attempt(() => segments.delete(asker, args.id));
        },
      }),
    };
  });
}
