import type { EnumRef, ObjectRef } from '@pothos/core';
import { openToHolder, type Builder, type SchemaTypes } from '../../api/builder.ts';
import type { Change, Verdict } from '../compare.ts';

export interface ChangeTypes {
  Verdict: EnumRef<SchemaTypes, Verdict>;
  RateChange: ObjectRef<SchemaTypes, Change>;
}

export function addChangeTypes(builder: Builder): ChangeTypes {
  const VerdictType = builder.enumType('Verdict', {
    description: 'What a change means for the site.',
    values: {
      GOOD: { description: 'More of what is wanted, or less of what is not, such as bounces.' },
      BAD: { description: 'The other way round.' },
      NEUTRAL: { description: 'No change, or nothing to compare with.' },
    },
  });

  const RateChange = builder.objectRef<Change>('RateChange').implement({
    description: 'A figure in two periods.',
    ...openToHolder,
    fields: (t) => ({
      current: t.exposeFloat('current', { nullable: true, description: 'In this period.' }),
      previous: t.exposeFloat('previous', { nullable: true, description: 'In the other one.' }),
      rateChange: t.exposeFloat('rateChange', {
        nullable: true,
        description: 'The difference as a percentage of `previous`; null when that is 0 or null.',
      }),
      verdict: t.expose('verdict', { type: VerdictType, description: 'Whether it is welcome.' }),
    }),
  });

  return { Verdict: VerdictType, RateChange };
}
