import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import { attempt } from '../../api/user-errors.ts';
import type { GoalTypes } from '../../goals/schema/goal.ts';
import type { Sites } from '../../sites/sites.ts';
import type { GoalOffer, Integrations } from '../integrations.ts';
import { descriptions, type PredefinedGoalType } from './registry.ts';

export function addPredefinedGoals(
  builder: Builder,
  { integrations, sites }: { integrations: Integrations; sites: Sites },
  types: GoalTypes & { PredefinedGoalType: PredefinedGoalType },
): void {
  const nullable = true;
  const Offer = builder.objectRef<GoalOffer>('GoalOffer').implement({
    description: 'A predefined goal, as it stands on one site.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: descriptions.id }),
      title: t.exposeString('title', { description: descriptions.title }),
      type: t.expose('type', { type: types.PredefinedGoalType, description: descriptions.type }),
      hook: t.exposeString('hook', { nullable, description: descriptions.hook }),
      selector: t.exposeString('selector', { nullable, description: descriptions.selector }),
      integration: t.exposeString('integration', { description: 'The label of its integration.' }),
      goal: t.expose('goal', {
        type: types.Goal,
        nullable,
        description: "The site's goal that already watches this on every page.",
      }),
    }),
  });

  builder.prismaObjectField('Site', 'predefinedGoals', (t) =>
    t.field({
      type: [Offer],
      description: "The goals that the site's active integrations offer.",
      authScopes: siteNeeds('view', { links: 'none' }),
      args: { includeInactive: t.arg.boolean({ description: 'Add those of the whole registry.' }) },
      resolve: ({ id }, args) => integrations.offersOf(id, args.includeInactive ?? false),
    }),
  );

  builder.mutationField('predefinedGoalAdd', (t) =>
    t.field({
      type: types.GoalPayload,
      description:
        'Adds a predefined goal: active, for the whole site, measured in visitors. If the site has it already, switches that one on. For admins.',
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        id: t.arg.id({ required: true, description: 'Such as `wpcf7_submit`.' }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'manage');
        return attempt(() => integrations.addPredefined(site, args.id));
      },
    }),
  );
}
