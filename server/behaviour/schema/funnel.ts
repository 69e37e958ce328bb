import type { GraphQLResolveInfo } from 'graphql';
import { openToHolder, type Builder } from '../../api/builder.ts';
import { selectedFields } from '../../api/look-ahead.ts';
import { badInput } from '../../shared/errors.ts';
import { limits } from '../../shared/limits.ts';
import type { Catalogue } from '../../stats/catalogue.ts';
import type { Stats } from '../../stats/stats.ts';
import { compileFunnel, DEFAULT_WINDOW_SECONDS, funnelBreakdown, funnelTotals } from '../funnel.ts';
import type { FunnelDefinition, FunnelFigures, FunnelReport, FunnelStage } from '../funnel.ts';
import { stepsOf, type Funnels } from '../saved-funnels.ts';
import type { Step } from '../steps.ts';
import { forAnalysts, type BehaviourTypes } from './types.ts';

interface Dependencies {
  stats: Stats;
  catalogue: Catalogue;
  funnels: Funnels;
}

const wantsRevenue = (info: GraphQLResolveInfo, path?: string[]): boolean =>
  selectedFields(info, path).some(({ name }) => name === 'revenue');

function addFigures(builder: Builder, types: BehaviourTypes) {
  const Stage = builder.objectRef<FunnelStage>('FunnelStage').implement({
    description: 'The visitors who took a step and all before it, in order and in time.',
    ...openToHolder,
    fields: (t) => ({
      step: t.expose('step', { type: types.Step, description: 'Which one.' }),
      visitors: t.expose('visitors', { type: 'Count', description: 'Distinct visitors.' }),
      share: t.exposeFloat('share', {
        nullable: true,
        description: 'As a percentage of those who entered; null if nobody did.',
      }),
      dropOff: t.exposeFloat('dropOff', {
        nullable: true,
        description: 'The percentage lost since the step before; null if nobody was there.',
      }),
      medianTime: t.exposeFloat('medianTime', {
        nullable: true,
        description: 'Milliseconds since the step before, when a visitor first gets here.',
      }),
    }),
  });
  return builder.objectRef<FunnelFigures>('FunnelFigures').implement({
    description: 'How far the visitors who entered a funnel got.',
    ...openToHolder,
    fields: (t) => ({
      stages: t.expose('stages', {
        type: [Stage],
        description: 'One for each step.',
        extensions: { typicalLength: limits.funnelSteps },
      }),
      conversionRate: t.exposeFloat('conversionRate', {
        nullable: true,
        description: 'The percentage who finished; null if nobody entered.',
      }),
      medianTime: t.exposeFloat('medianTime', {
        nullable: true,
        description: 'Milliseconds from the first step to the last; null if nobody finished.',
      }),
      revenue: t.expose('revenue', {
        type: types.Money,
        description: 'Of the orders that those who finished placed within their window.',
      }),
    }),
  });
}

function addReport(builder: Builder, stats: Stats, types: BehaviourTypes) {
  const Figures = addFigures(builder, types);
  const Row = builder.objectRef<FunnelFigures>('FunnelRow').implement({
    description: 'The funnel of the visitors who entered it with one value of a dimension.',
    ...openToHolder,
    fields: (t) => ({
      key: t.exposeString('key', { nullable: true, description: 'Null where it is unknown.' }),
      figures: t.field({ type: Figures, description: 'How far they got.', resolve: (row) => row }),
    }),
  });
  return builder.objectRef<FunnelReport>('FunnelReport').implement({
    description: 'A funnel over the visitors who took its first step in the range and the filter.',
    ...openToHolder,
    fields: (t) => ({
      totals: t.field({
        type: Figures,
        description: 'Over all of them.',
        resolve: (funnel, _args, context, info) =>
          funnelTotals(stats.of(context), funnel, wantsRevenue(info)),
      }),
      breakdown: t.field({
        type: [Row],
        description: 'Split by the session of the first step, with most entrants first.',
        args: {
          by: t.arg({ type: types.Dimension, required: true, description: 'One of the session.' }),
          first: t.arg.int({
            required: true,
            defaultValue: 10,
            description: `At most ${limits.pageSize}.`,
          }),
        },
        resolve: (funnel, args, context, info) =>
          funnelBreakdown(stats.of(context), funnel, {
            ...args,
            withRevenue: wantsRevenue(info, ['figures']),
          }),
      }),
    }),
  });
}

export function addFunnelReport(
  builder: Builder,
  { stats, catalogue, funnels }: Dependencies,
  types: BehaviourTypes,
): void {
  const Report = addReport(builder, stats, types);

  async function definitionOf(
    siteId: number,
    { id, steps }: { id?: string | null; steps?: Step[] | null },
  ): Promise<FunnelDefinition> {
    if (steps && id == null) return { steps, windowSeconds: DEFAULT_WINDOW_SECONDS };
    if (steps || id == null) throw badInput('Give either id or steps.', ['steps']);
    const saved = await funnels.require(siteId, id);
    return { steps: stepsOf(saved), windowSeconds: saved.windowSeconds };
  }

  builder.objectField(types.Stats, 'funnel', (t) =>
    t.field({
      ...forAnalysts,
      type: Report,
      description: 'How many visitors take some steps in order. The filter applies to the first.',
      args: {
        id: t.arg.id({ description: 'A saved funnel.' }),
        steps: t.arg({
          type: [types.StepInput],
          description: `From 2 to ${limits.funnelSteps} steps, instead of \`id\`.`,
        }),
        windowSeconds: t.arg.int({
          description: "From the first step to the last. By default the saved funnel's, or a day.",
        }),
      },
      async resolve(scope, args) {
        const { steps, windowSeconds } = await definitionOf(scope.site.id, args);
        const funnel = { steps, windowSeconds: args.windowSeconds ?? windowSeconds };
        return { ...funnel, scope, compiled: await compileFunnel(scope, catalogue, funnel) };
      },
    }),
  );
}
