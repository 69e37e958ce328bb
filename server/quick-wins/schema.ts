import type { ObjectRef } from '@pothos/core';
import { openToHolder, siteNeeds, type Builder } from '../api/builder.ts';
import type { Context, SchemaTypes } from '../api/builder.ts';
import { attempt, payloadType, type Payload } from '../api/user-errors.ts';
import type { Sites } from '../sites/sites.ts';
import type { Asker } from '../stats/report.ts';
import type { StatsTypes } from '../stats/schema/types.ts';
import { addFinding } from './finding-schema.ts';
import { SNOOZE_DAYS, type Finding, type Findings, type QuickWins } from './quick-wins.ts';
import { WARM_UP_DAYS } from './window.ts';

function addFindings(
  builder: Builder,
  FindingType: ObjectRef<SchemaTypes, Finding>,
): ObjectRef<SchemaTypes, Findings> {
  const instant = { type: 'DateTime', nullable: true } as const;
  return builder.objectRef<Findings>('QuickWins').implement({
    description: 'Weak spots of a shop that its figures support, evaluated daily.',
    ...openToHolder,
    fields: (t) => ({
      raised: t.field({
        type: [FindingType],
        description: 'The rules that fired and are not hidden, the most urgent first.',
        resolve: ({ rules }) =>
          rules.filter(({ outcome, state }) => outcome === 'FIRED' && state === 'ACTIVE'),
      }),
      rules: t.expose('rules', {
        type: [FindingType],
        description: 'Every rule, fired or not, the most urgent first.',
      }),
      dataSince: t.expose('dataSince', { ...instant, description: 'The first order or cart.' }),
      readyAt: t.expose('readyAt', {
        ...instant,
        description: `${WARM_UP_DAYS} days after that. No evaluation runs earlier.`,
      }),
      isReady: t.exposeBoolean('isReady', { description: 'Whether `readyAt` has come.' }),
      evaluatedAt: t.expose('evaluatedAt', { ...instant, description: 'The latest evaluation.' }),
      nextEvaluationAt: t.expose('nextEvaluationAt', {
        ...instant,
        description:
          'When the first or next daily evaluation is due. Null without orders or carts.',
      }),
    }),
  });
}

export function addQuickWinsSchema(
  builder: Builder,
  { quickWins, sites }: { quickWins: QuickWins; sites: Sites },
  types: StatsTypes,
): void {
  const FindingType = addFinding(builder, quickWins, types);
  const FindingsType = addFindings(builder, FindingType);

  builder.prismaObjectField('Site', 'quickWins', (t) =>
    t.field({
      type: FindingsType,
      description: 'What the shop could improve. It needs the sales grant.',
      authScopes: siteNeeds('sales', { links: 'none' }),
      resolve: (site, _args, { caller }) => quickWins.read({ caller, site }),
    }),
  );

  const result = { nullable: true, description: 'Null when refused.' } as const;
  const One = payloadType<Finding>(builder, 'QuickWinPayload', 'A quick win after a change.');
  builder.objectField(One, 'quickWin', (t) => t.expose('result', { ...result, type: FindingType }));
  const All = payloadType<Findings>(builder, 'QuickWinsPayload', 'The result of an evaluation.');
  builder.objectField(All, 'quickWins', (t) =>
    t.expose('result', { ...result, type: FindingsType }),
  );

  async function asAdmin<Result>(
    { caller }: Context,
    domain: string,
    mutate: (asker: Asker) => Promise<Result>,
  ): Promise<Payload<Result>> {
    const site = await sites.authorise(caller, domain, 'manage');
    return attempt(() => mutate({ caller, site }));
  }

  builder.mutationFields((t) => {
    const common = { type: One, authScopes: { authenticated: true } };
    const site = t.arg.string({ required: true, description: "The site's domain." });
    const rule = t.arg.string({ required: true, description: "The rule's key." });
    return {
      quickWinsEvaluate: t.field({
        ...common,
        type: All,
        description: 'Evaluates every rule now, over the days up to yesterday.',
        args: { site },
        resolve: (_root, args, context) =>
          asAdmin(context, args.site, (asker) => quickWins.evaluate(asker)),
      }),
      quickWinDismiss: t.field({
        ...common,
        description: 'Hides a quick win from everyone until it is restored.',
        args: { site, rule },
        resolve: (_root, args, context) =>
          asAdmin(context, args.site, (asker) => quickWins.dismiss(asker, args.rule)),
      }),
      quickWinSnooze: t.field({
        ...common,
        description: 'Hides a quick win from everyone for a while.',
        args: {
          site,
          rule,
          days: t.arg.int({
            required: true,
            defaultValue: SNOOZE_DAYS.usual,
            description: `From 1 to ${SNOOZE_DAYS.most}.`,
          }),
        },
        resolve: (_root, args, context) =>
          asAdmin(context, args.site, (asker) => quickWins.snooze(asker, args.rule, args.days)),
      }),
      quickWinRestore: t.field({
        ...common,
        description: 'Ends a dismissal or a snooze.',
        args: { site, rule },
        resolve: (_root, args, context) =>
          asAdmin(context, args.site, (asker) => quickWins.restore(asker, args.rule)),
      }),
      quickWinThresholdSet: t.field({
        ...common,
        description: "Sets the site's threshold for a rule. It holds at once.",
        args: {
          site,
          rule,
          threshold: t.arg.float({ description: 'Without one, the default holds again.' }),
        },
        resolve: (_root, args, context) =>
          asAdmin(context, args.site, (asker) =>
            quickWins.setThreshold(asker, args.rule, args.threshold ?? null),
          ),
      }),
    };
  });
}
