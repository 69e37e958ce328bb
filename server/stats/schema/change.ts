import type { EnumRef, ObjectRef } from '@pothos/core';
import { openToHolder, type Builder, type SchemaTypes } from '../../api/builder.ts';
import { moneyOf, type Money } from '../../shared/money.ts';
import { mapValues } from '../../shared/objects.ts';
import type { Baseline, Change, Verdict } from '../compare.ts';

export interface ChangeTypes {
  Baseline: EnumRef<SchemaTypes, Baseline>;
  Verdict: EnumRef<SchemaTypes, Verdict>;
  RateChange: ObjectRef<SchemaTypes, Change>;
  Money: ObjectRef<SchemaTypes, Money>;
  MoneyChange: ObjectRef<SchemaTypes, Change & { currency: string }>;
}

const RATE_CHANGE = 'The difference as a percentage of `previous`; null when that is 0 or null.';

export function addChangeTypes(builder: Builder): ChangeTypes {
  const BaselineType = builder.enumType('Baseline', {
    description: 'A period to compare with.',
    values: {
      PREVIOUS_PERIOD: { description: 'As many days, ending the day before.' },
      PREVIOUS_YEAR: { description: 'The same dates a year earlier.' },
    },
  });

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
        description: RATE_CHANGE,
      }),
      verdict: t.expose('verdict', { type: VerdictType, description: 'Whether it is welcome.' }),
    }),
  });

  const MoneyType = builder.objectRef<Money>('Money').implement({
    description: 'An exact amount.',
    ...openToHolder,
    fields: (t) => ({
      amount: t.expose('amount', { type: 'Decimal', description: "With the currency's decimals." }),
      currency: t.exposeString('currency', { description: 'ISO 4217.' }),
    }),
  });

  const MoneyChange = builder.objectRef<Change & { currency: string }>('MoneyChange').implement({
    description: 'An amount in two periods.',
    ...openToHolder,
    fields: (t) => ({
      ...mapValues(
        { current: 'In this period.', previous: 'In the other one.' },
        (description, name) =>
          t.field({
            type: MoneyType,
            nullable: true,
            description,
            resolve: ({ [name]: amount, currency }) =>
              amount === null ? null : moneyOf(amount, currency),
          }),
      ),
      rateChange: t.exposeFloat('rateChange', { nullable: true, description: RATE_CHANGE }),
      verdict: t.expose('verdict', { type: VerdictType, description: 'Whether it is welcome.' }),
    }),
  });

  return {
    Baseline: BaselineType,
    Verdict: VerdictType,
    RateChange,
    Money: MoneyType,
    MoneyChange,
  };
}
