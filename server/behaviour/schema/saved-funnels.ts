import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import { attempt, attemptOn, payloadType } from '../../api/user-errors.ts';
import type { Funnel } from '../../record/record.ts';
import { limits } from '../../shared/limits.ts';
import type { Sites } from '../../sites/sites.ts';
import { stepsOf, type Funnels } from '../saved-funnels.ts';
import type { BehaviourTypes } from './types.ts';

const WINDOW = 'The time allowed from the first step to the last.';

export function addSavedFunnels(
  builder: Builder,
  { funnels, sites }: { funnels: Funnels; sites: Sites },
  { Step, StepInput }: BehaviourTypes,
): void {
  const FunnelType = builder.prismaObject('Funnel', {
    description: 'A saved funnel. `Stats.funnel` gives its figures.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Never changes.' }),
      name: t.exposeString('name', { description: 'What it is called.' }),
      steps: t.field({
        type: [Step],
        description: 'In order.',
        extensions: { typicalLength: limits.funnelSteps },
        resolve: stepsOf,
      }),
      windowSeconds: t.exposeInt('windowSeconds', { description: WINDOW }),
    }),
  });

  builder.prismaObjectField('Site', 'funnels', (t) =>
    t.field({
      type: [FunnelType],
      description: `The saved funnels, by name: at most ${limits.funnels}.`,
      authScopes: siteNeeds('analyse'),
      resolve: ({ id }) => funnels.list(id),
    }),
  );

  const FunnelInput = builder.inputType('FunnelInput', {
    description: 'A funnel to save.',
    fields: (t) => ({
      name: t.string({ required: true, description: 'What to call it.' }),
      steps: t.field({
        type: [StepInput],
        required: true,
        description: `From 2 to ${limits.funnelSteps}, in order.`,
      }),
      windowSeconds: t.int({ description: `${WINDOW} A day by default.` }),
    }),
  });

  const Payload = payloadType<Funnel>(builder, 'FunnelPayload', 'A funnel after a change.');
  builder.objectField(Payload, 'funnel', (t) =>
    t.expose('result', { type: FunnelType, nullable: true, description: 'Null when refused.' }),
  );

  builder.mutationFields((t) => {
    const common = { type: Payload, authScopes: { authenticated: true } };
    const site = t.arg.string({ required: true, description: "The site's domain." });
    const id = t.arg.id({ required: true, description: "The funnel's id." });
    const funnel = t.arg({ type: FunnelInput, required: true, description: 'All of it.' });
    return {
      funnelCreate: t.field({
        ...common,
        description: 'Saves a funnel. For admins.',
        args: { site, funnel },
        async resolve(_root, args, { caller }) {
          const asker = { caller, site: await sites.authorise(caller, args.site, 'manage') };
          return attempt(() => funnels.create(asker, args.funnel), 'funnel');
        },
      }),
      funnelUpdate: t.field({
        ...common,
        description: 'Replaces a saved funnel. For admins.',
        args: { site, id, funnel },
        async resolve(_root, args, { caller }) {
          const asker = { caller, site: await sites.authorise(caller, args.site, 'manage') };
          const find = (): Promise<Funnel> => funnels.require(asker.site.id, args.id);
          return attemptOn(find, (found) => funnels.update(asker, found, args.funnel), 'funnel');
        },
      }),
      funnelDelete: t.field({
        ...common,
        description: 'Deletes a saved funnel. For admins.',
        args: { site, id },
        async resolve(_root, args, { caller }) {
          const { id: siteId } = await sites.authorise(caller, args.site, 'manage');
          return attempt(async () => funnels.delete(await funnels.require(siteId, args.id)));
        },
      }),
    };
  });
}
