import { siteNeeds, type Builder } from '../../api/builder.ts';
import { pageByOffset } from '../../api/paging.ts';
import type { Database } from '../../record/record.ts';
import { rowId } from '../../shared/row-id.ts';
import type { Sites } from '../../sites/sites.ts';
import { enumName } from '../../stats/catalogue.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import type { Goals } from '../goals.ts';
import type { GoalTypes } from './goal.ts';

const sortable = [
  'id',
  'title',
  'type',
  'status',
  'page',
  'selector',
  'hook',
  'event',
  'conversionMetric',
  'createdAt',
  'startedAt',
  'endedAt',
];

export function addGoalLists(
  builder: Builder,
  { database, goals, sites }: { database: Database; goals: Goals; sites: Sites },
  types: GoalTypes & Pick<StatsTypes, 'OrderDirection'>,
): void {
  const GoalOrder = builder.enumType('GoalOrder', {
    description: 'A field to sort goals by. The id settles ties.',
    values: Object.fromEntries(
      sortable.map((value) => [enumName(value), { value, description: `By \`${value}\`.` }]),
    ),
  });

  builder.prismaObjectFields('Site', (t) => ({
    goal: t.prismaField({
      type: 'Goal',
      nullable: true,
      description: 'One goal; null if the site has none with this id.',
      authScopes: siteNeeds('view', { links: 'withDashboard' }),
      args: { id: t.arg.id({ required: true, description: "The goal's id." }) },
      resolve: (query, site, { id }) =>
        database.goal.findFirst({ ...query, where: { siteId: site.id, id: rowId(id) } }),
    }),
    goals: t.connection(
      {
        type: types.Goal,
        description: "The site's goals.",
        authScopes: siteNeeds('view', { links: 'withDashboard' }),
        args: {
          status: t.arg({ type: types.GoalStatus, description: 'Only these. All by default.' }),
          createdFrom: t.arg({
            type: 'DateTime',
            description: 'Only those made at or after this.',
          }),
          createdTo: t.arg({ type: 'DateTime', description: 'Only those made at or before this.' }),
          orderBy: t.arg({ type: GoalOrder, description: '`ID` by default.' }),
          direction: t.arg({ type: types.OrderDirection, description: '`ASC` by default.' }),
        },
        resolve: (site, args) =>
          pageByOffset(args, (page) =>
            database.goal.findMany({
              ...page,
              where: {
                siteId: site.id,
                status: args.status ?? undefined,
                createdAt: { gte: args.createdFrom ?? undefined, lte: args.createdTo ?? undefined },
              },
              orderBy: [
                { [args.orderBy ?? 'id']: args.direction === 'DESC' ? 'desc' : 'asc' },
                { id: 'asc' },
              ],
            }),
          ),
      },
      { name: 'GoalConnection' },
      { name: 'GoalEdge' },
    ),
  }));

  builder.queryField('goalHooks', (t) =>
    t.stringList({
      description: 'The hooks that active goals listen to. It is all that an ingest key may read.',
      authScopes: { authenticated: true },
      args: { site: t.arg.string({ required: true, description: "The site's domain." }) },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'ingest');
        const hooks = (await goals.activeOf(site.id)).flatMap(({ hook }) => hook ?? []);
        return [...new Set(hooks)].sort();
      },
    }),
  );
}
