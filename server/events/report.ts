// A hit's row lists its events. Unfolding it gives each event the columns of its hit, so every
// filter and dimension of the catalogue applies unchanged.
import { allOf, parameter, sql, type Sql } from '../columns/sql.ts';
import type { Dimension, Metric } from '../stats/catalogue.ts';
import { fitsAny, matchAll } from '../stats/match.ts';
import type { Report, Scope } from '../stats/report.ts';
import { matchPairs } from '../stats/traffic/filters.ts';
import { pairsOf } from './catalogue.ts';

/** The value behind the GraphQL type `EventReport`. */
export interface EventScope {
  scope: Scope;
  /** Each a list of `Match`. */
  name: string[];
  property: string[];
}

export interface Figure {
  name: 'count' | 'visitors' | 'sum' | 'average';
  /** For a sum or an average. Without it, the property that the row stands for. */
  property?: string | null;
}

export const keyOf = ({ name, property }: Figure): string =>
  property == null ? `event ${name}` : `event ${name} of ${property}`;

const EVENTS = sql`hits FINAL
ARRAY JOIN event_names AS event_name, event_keys AS property_names, event_values AS property_values`;
const PROPERTIES = sql`${EVENTS}
ARRAY JOIN property_names AS property_name, property_values AS property_value`;

const valueOf = (property: string): Sql =>
  sql`property_values[indexOf(property_names, ${parameter('String', property)})]`;

/** As JavaScript writes a number below 10^15, so that no sum of them overflows. */
const NUMBER = parameter('String', String.raw`^-?\d{1,15}(\.\d+)?(e-\d\d?)?$`);

/** A decimal, because a sum of floats would depend on the order of its terms. */
const numberIn = (text: Sql): Sql =>
  sql`toDecimal128OrNull(if(match(${text}, ${NUMBER}), ${text}, 'none'), 9)`;

function aggregateOf({ name, property }: Figure): Sql {
  if (name === 'count') return sql`count()`;
  if (name === 'visitors') return sql`uniqExact(visitor_id)`;
  const number = numberIn(property == null ? sql`property_value` : valueOf(property));
  const sum = sql`toFloat64(sum(${number}))`;
  return name === 'sum' ? sum : sql`${sum} / count(${number})`;
}

const dimension = (key: string, value: Sql): Dimension => ({
  key,
  label: key,
  description: '',
  needs: 'analyse',
  level: 'hit',
  sql: value,
});

export const byName = dimension('event name', sql`event_name`);
export const byProperty = dimension('event property name', sql`property_name`);
export const byValueOf = (property: string): Dimension =>
  dimension('event property value', valueOf(property));

const conflicts = { event: 'Use names.', eventProperty: 'Use properties or values.' };

type Question = Pick<Report, 'scope' | 'metrics' | 'own'>;

export function eventReport(events: EventScope, figures: Figure[], split?: Dimension): Question {
  const table = split === byProperty ? PROPERTIES : EVENTS;
  const isWanted = allOf([
    matchAll(events.name, (patterns) => fitsAny(sql`event_name`, patterns)),
    matchPairs(pairsOf(sql`property_names`, sql`property_values`), events.property),
  ]);
  const distinct = new Map([{ name: 'count' } as const, ...figures].map((it) => [keyOf(it), it]));

  const metrics = [...distinct].map(([key, figure]): Metric => ({
    key,
    label: key,
    // Reports whose entries read the same are merged, so this tells other events apart.
    description: JSON.stringify([events.name, events.property]),
    unit: figure.name === 'count' || figure.name === 'visitors' ? 'count' : 'number',
    needs: 'analyse',
    conflicts,
    sql(measures, { condition }) {
      const narrowed = { ...condition, sql: allOf([condition.sql, isWanted]) };
      return measures.take({ table, condition: narrowed, makesRows: true }, aggregateOf(figure));
    },
  }));
  return {
    scope: events.scope,
    metrics: [...distinct.keys()],
    own: { metrics, dimensions: split ? [split] : [] },
  };
}

/** Only rows with events, the commonest first. */
export const byFrequency: Pick<Report, 'having' | 'orderBy'> = {
  having: [{ metric: keyOf({ name: 'count' }), is: 'GT', value: 0 }],
  orderBy: [{ metric: keyOf({ name: 'count' }), direction: 'DESC' }],
};
