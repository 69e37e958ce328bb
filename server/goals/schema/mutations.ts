import type { Builder } from '../../api/builder.ts';
import { attempt, attemptOn, payloadType } from '../../api/user-errors.ts';
import {
  createIdentify,
  whoDescriptions,
  type IdentifyDependencies,
} from '../../collect/identify.ts';
import type { Goal } from '../../record/record.ts';
import type { Sites } from '../../sites/sites.ts';
import type { Goals } from '../goals.ts';
import type { HookFiring } from '../hook-firing.ts';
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

export function addHookFire(
  builder: Builder,
  dependencies: IdentifyDependencies & { hookFiring: HookFiring; sites: Sites },
): void {
  const { hookFiring, sites } = dependencies;
  const identify = createIdentify(dependencies);

  const Payload = payloadType<number[]>(
    builder,
    'HookFirePayload',
    'A hook that did not count has the user error `NO_GOAL`, `NO_SESSION` or `OTHER_PAGE`.',
  );
  builder.objectField(Payload, 'goalIds', (t) =>
    t.idList({
      description: 'The goals that it completed.',
      resolve: ({ result }) => result ?? [],
    }),
  );

  builder.mutationField('hookFire', (t) =>
    t.field({
      type: Payload,
      description:
        "Reports that a server-side hook ran for a visitor, and completes the hook goals listening to it on the visitor's latest hit. Sending it again with the same `at` changes nothing.",
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string(DOMAIN),
        hook: t.arg.string({ required: true, description: "The hook's name." }),
        visitor: t.arg.id({ description: whoDescriptions.visitor }),
        ip: t.arg.string({ description: whoDescriptions.ip }),
        userAgent: t.arg.string({ description: whoDescriptions.userAgent }),
        at: t.arg({ type: 'DateTime', description: 'When it ran. Now by default.' }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'ingest');
        const { result, userErrors } = await attempt(async () =>
          hookFiring.fire(site, {
            hook: args.hook,
            at: args.at,
            visitor: await identify(site, args),
          }),
        );
        if (result && 'miss' in result) return { result: null, userErrors: [result.miss] };
        return { result: result?.goalIds ?? null, userErrors };
      },
    }),
  );
}
