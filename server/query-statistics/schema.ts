import { openToHolder, siteNeeds, type Builder } from '../api/builder.ts';
import { attempt, payloadType } from '../api/user-errors.ts';
import { limits } from '../shared/limits.ts';
import type { Sites } from '../sites/sites.ts';
import { averageTime, type QueryStatistics } from './query-statistics.ts';

export function addQueryStatisticsSchema(
  builder: Builder,
  { queryStatistics, sites }: { queryStatistics: QueryStatistics; sites: Sites },
): void {
  const Shape = builder.prismaObject('QueryShape', {
    description:
      'Statements that differ only in their values. Times include waiting for a connection.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Stays until the statistics are reset.' }),
      shape: t.exposeString('shape', {
        description: 'Its metrics, dimensions, filters and length of range, in words.',
      }),
      count: t.expose('count', { type: 'Count', description: 'How often it ran.' }),
      avgTime: t.float({ description: 'Mean milliseconds.', resolve: averageTime }),
      minTime: t.exposeFloat('minTime', { description: 'Milliseconds of the fastest run.' }),
      maxTime: t.exposeFloat('maxTime', { description: 'Milliseconds of the slowest run.' }),
      sql: t.exposeString('slowestSql', { description: 'The statement of the slowest run.' }),
      lastRunAt: t.expose('lastRunAt', { type: 'DateTime', description: 'When it last ran.' }),
    }),
  });

  builder.prismaObjectField('Site', 'queryShapes', (t) =>
    t.field({
      type: [Shape],
      description: `The ${limits.queryShapes} shapes that ran last, slowest on average first. For admins.`,
      authScopes: siteNeeds('manage'),
      resolve: ({ id }) => queryStatistics.list(id),
    }),
  );

  builder.mutationField('queryShapesReset', (t) =>
    t.field({
      type: payloadType(builder, 'QueryShapesResetPayload', 'The statistics are empty.'),
      description: "Forgets a site's query statistics. For admins.",
      authScopes: { authenticated: true },
      args: { site: t.arg.string({ required: true, description: "The site's domain." }) },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'manage');
        return attempt(() => queryStatistics.reset(site.id));
      },
    }),
  );
}
