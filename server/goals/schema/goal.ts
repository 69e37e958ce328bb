import type { EnumRef, ObjectRef } from '@pothos/core';
import { openToHolder, siteNeeds, type Builder, type SchemaTypes } from '../../api/builder.ts';
import { payloadType, type Payload } from '../../api/user-errors.ts';
import type { ConversionMetric, Goal, GoalStatus } from '../../record/record.ts';
import { enumName } from '../../stats/catalogue.ts';
import type { GoalType } from '../goal-types.ts';
import type { Goals } from '../goals.ts';

interface GoalEnums {
  GoalType: EnumRef<SchemaTypes, string>;
  GoalStatus: EnumRef<SchemaTypes, GoalStatus>;
  ConversionMetric: EnumRef<SchemaTypes, ConversionMetric>;
}

export interface GoalTypes extends GoalEnums {
  Goal: ObjectRef<SchemaTypes, Goal>;
  GoalPayload: ObjectRef<SchemaTypes, Payload<Goal>>;
}

export const descriptions = {
  title: 'What it is called.',
  type: 'How it is completed.',
  status: 'It counts only while it is active.',
  page: 'A relative URL, or a prefix ending in `*`; without it the goal covers the whole site.',
  selector: 'The CSS selector of a `CLICKS` or `VIEWS` goal.',
  hook: 'The name that a `HOOK` goal listens to.',
  event: 'The name of the event that completes an `EVENT` goal.',
  conversionMetric: 'What its conversion rate counts.',
};

const addGoalEnums = (builder: Builder, { types }: Goals): GoalEnums => ({
  GoalType: builder.enumType('GoalType', {
    description: 'How a goal is completed.',
    values: Object.fromEntries(
      [...types.values()].map(({ key, description }) => [
        enumName(key),
        { value: key, description },
      ]),
    ),
  }),
  GoalStatus: builder.enumType('GoalStatus', {
    description: 'Whether a goal counts.',
    values: {
      ACTIVE: { description: 'It counts completions.' },
      INACTIVE: { description: 'It keeps its completions, and counts no more.' },
    },
  }),
  ConversionMetric: builder.enumType('ConversionMetric', {
    description: 'The unit of a conversion rate.',
    values: {
      VISITORS: { description: 'Visitors who completed the goal, of all visitors.' },
      SESSIONS: { description: 'Sessions that completed the goal, of all sessions.' },
      PAGEVIEWS: { description: 'Pageviews that completed the goal, of all pageviews.' },
    },
  }),
});

export function addGoalTypes(builder: Builder, goals: Goals): GoalTypes {
  const { types } = goals;
  const enums = addGoalEnums(builder, goals);
  const nullable = true;
  const GoalRef = builder.prismaObject('Goal', {
    description: 'Something that the site wants its visitors to do.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'For the filter `goalId`. It is never used again.' }),
      title: t.exposeString('title', { description: descriptions.title }),
      type: t.field({
        type: enums.GoalType,
        nullable,
        description: `${descriptions.type} Null once the plugin that offered the type is gone.`,
        resolve: ({ type }) => types.get(type)?.key,
      }),
      isServerSide: t.boolean({
        description: 'Whether the server detects it. It follows from the type.',
        resolve: ({ type }) => types.get(type)?.detectedBy === 'server',
      }),
      status: t.expose('status', { type: enums.GoalStatus, description: descriptions.status }),
      page: t.exposeString('page', { nullable, description: descriptions.page }),
      selector: t.exposeString('selector', { nullable, description: descriptions.selector }),
      hook: t.exposeString('hook', { nullable, description: descriptions.hook }),
      event: t.exposeString('event', { nullable, description: descriptions.event }),
      conversionMetric: t.expose('conversionMetric', {
        type: enums.ConversionMetric,
        description: descriptions.conversionMetric,
      }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
      startedAt: t.expose('startedAt', {
        type: 'DateTime',
        description: 'When it last became active, or else when it was made.',
      }),
      endedAt: t.expose('endedAt', {
        type: 'DateTime',
        nullable,
        description: 'When it stopped being active; null while it is, and if it never was.',
      }),
    }),
  });

  const Entry = builder.objectRef<GoalType>('GoalTypeEntry').implement({
    description: 'A type of goal, as an editor explains it.',
    ...openToHolder,
    fields: (t) => ({
      type: t.expose('key', { type: enums.GoalType, description: 'For `GoalInput`.' }),
      label: t.exposeString('label', { description: 'A short name for people.' }),
      description: t.exposeString('description', { description: 'When it is completed.' }),
      isServerSide: t.boolean({
        description: 'Whether the server detects it, and not the tracker.',
        resolve: ({ detectedBy }) => detectedBy === 'server',
      }),
      needs: t.exposeString('needs', {
        nullable,
        description: 'The field of `GoalInput` that it cannot do without.',
      }),
    }),
  });

  builder.prismaObjectField('Site', 'goalTypes', (t) =>
    t.field({
      type: [Entry],
      description: "The types of goal, plugins' included.",
      authScopes: siteNeeds('view'),
      resolve: () => [...types.values()],
    }),
  );

  const GoalPayload = payloadType<Goal>(builder, 'GoalPayload', 'A goal after a change.');
  builder.objectField(GoalPayload, 'goal', (t) =>
    t.expose('result', { type: GoalRef, nullable, description: 'Null when refused.' }),
  );
  return { ...enums, Goal: GoalRef, GoalPayload };
}
