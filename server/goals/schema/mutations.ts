import type { Builder } from '../../api/builder.ts';
import { attempt, attemptOn } from '../../api/user-errors.ts';
import type { Goal } from '../../record/record.ts';
import type { Sites } from '../../sites/sites.ts';
import type { Goals } from '../goals.ts';
import { descriptions, type GoalTypes } from './goal.ts';

const DOMAIN = { required: true, description: "The site's domain." } as const;

export function addGoalMutations(
  builder: Builder,
  { goals, sites }: { goals: Goals; sites: Sites },
  types: GoalTypes,
): void {
  const GoalInput = builder.inputType('GoalInput', {
    description:
      'By default an inactive `CLICKS` goal for the whole site, measured in visitors. In an update, a field left out stays as it is, and null restores its default.',
    fields: (t) => ({
      title: t.string({ description: descriptions.title }),
      type: t.field({ type: types.GoalType, description: descriptions.type }),
      status: t.field({ type: types.GoalStatus, description: descriptions.status }),
      page: t.string({ description: descriptions.page }),
      selector: t.string({ description: descriptions.selector }),
      hook: t.string({ description: descriptions.hook }),
      event: t.string({ description: descriptions.event }),
      conversionMetric: t.field({
        type: types.ConversionMetric,
        description: descriptions.conversionMetric,
      }),
    }),
  });

  builder.mutationFields((t) => {
    const common = { type: types.GoalPayload, authScopes: { authenticated: true } };
    const id = t.arg.id({ required: true, description: "The goal's id." });
    const goal = t.arg({ type: GoalInput, required: true, description: 'Its fields.' });
    return {
      goalCreate: t.field({
        ...common,
        description: 'Adds a goal. For admins.',
        args: { site: t.arg.string(DOMAIN), goal },
        async resolve(_root, args, { caller }) {
          const site = await sites.authorise(caller, args.site, 'manage');
          return attempt(() => goals.create(site, args.goal), 'goal');
        },
      }),
      goalUpdate: t.field({
        ...common,
        description: 'Changes a goal, and keeps its completions. For admins.',
        args: { site: t.arg.string(DOMAIN), id, goal },
        async resolve(_root, args, { caller }) {
          const site = await sites.authorise(caller, args.site, 'manage');
          const find = (): Promise<Goal> => goals.require(site.id, args.id);
          return attemptOn(find, (found) => goals.update(site, found, args.goal), 'goal');
        },
      }),
      goalDelete: t.field({
        ...common,
        description: 'Deletes a goal with its completions. For admins.',
        args: { site: t.arg.string(DOMAIN), id },
        async resolve(_root, args, { caller }) {
          const site = await sites.authorise(caller, args.site, 'manage');
          return attempt(async () => goals.delete(await goals.require(site.id, args.id)));
        },
      }),
    };
  });
}
