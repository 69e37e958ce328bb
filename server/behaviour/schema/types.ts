import type { InputObjectRef, ObjectRef } from '@pothos/core';
import { openToHolder, siteNeeds } from '../../api/builder.ts';
import type { Builder, SchemaTypes, SiteScope } from '../../api/builder.ts';
import { mapValues } from '../../shared/objects.ts';
import type { Scope } from '../../stats/report.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import { stepKinds, type Step } from '../steps.ts';

export interface BehaviourTypes extends StatsTypes {
  Step: ObjectRef<SchemaTypes, Step>;
  StepInput: InputObjectRef<SchemaTypes, Step>;
}

/** These reports follow single visitors, which strict mode and share links may not. */
export const forAnalysts = {
  authScopes: ({ site }: Scope): { site: SiteScope } => siteNeeds('analyse')(site),
};

export function addBehaviourTypes(builder: Builder, types: StatsTypes): BehaviourTypes {
  const Kind = builder.enumType('StepKind', {
    description: 'A kind of thing that a visitor does.',
    values: mapValues(stepKinds, (description) => ({ description })),
  });
  const description = 'A step of a funnel, or the anchor of a journey.';
  const kind = { type: Kind, description: 'What the visitor does.' };
  const value = { type: 'Match', description: 'Which page, event or goal.' } as const;

  return {
    ...types,
    Step: builder.objectRef<Step>('Step').implement({
      description,
      ...openToHolder,
      fields: (t) => ({
        kind: t.expose('kind', kind),
        value: t.expose('value', { ...value, nullable: true }),
      }),
    }),
    StepInput: builder.inputType('StepInput', {
      description,
      fields: (t) => ({ kind: t.field({ ...kind, required: true }), value: t.field(value) }),
    }),
  };
}
