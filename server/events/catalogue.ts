import { sql, type Sql } from '../columns/sql.ts';
import type { CatalogueSection } from '../stats/catalogue.ts';
import { fitsAny, matchAll } from '../stats/match.ts';
import { matchPairs } from '../stats/traffic/filters.ts';

export const pairsOf = (names: Sql, values: Sql): Sql =>
  sql`arrayMap((name, value) -> concat(name, '=', value), ${names}, ${values})`;

const pairsOfHit = pairsOf(sql`arrayFlatten(event_keys)`, sql`arrayFlatten(event_values)`);

const eachOnce = (list: Sql): Sql => sql`arrayJoin(emptyArrayToSingle(arrayDistinct(${list})))`;

const event = { key: 'event', label: 'Event', needs: 'analyse', level: 'hit' } as const;
const property = { ...event, key: 'eventProperty', label: 'Event property' };

/** These select and split hits, as a goal does. `Stats.events` counts the events themselves. */
export const eventsCatalogue: CatalogueSection = {
  dimensions: [
    {
      ...event,
      description: 'The name of each event on the hit. A hit counts once under every one.',
      sql: eachOnce(sql`event_names`),
    },
    {
      ...property,
      description: "Each `name=value` of the hit's events. A hit counts once under every one.",
      sql: eachOnce(pairsOfHit),
    },
  ],
  filters: [
    {
      ...event,
      description: 'The name of an event that happened on the hit.',
      input: 'Match',
      condition: (matches) =>
        matchAll(
          matches,
          (patterns) => sql`arrayExists(name -> ${fitsAny(sql`name`, patterns)}, event_names)`,
        ),
    },
    {
      ...property,
      description: "A property of any of the hit's events, as `name` or `name=value`.",
      input: 'Match',
      condition: (matches) => matchPairs(pairsOfHit, matches),
    },
  ],
};
