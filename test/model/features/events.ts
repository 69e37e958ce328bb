import fc from 'fast-check';
import { expect } from 'vitest';
import type { Feature } from '../feature.ts';
import { matchesOf, passesMatches } from '../match.ts';

export const eventNames = ['signup', 'sign', 'Play', '!é*'];
export const propertyTexts = [
  'plan',
  'plan=pro',
  'plan=',
  'price',
  'price=3',
  'trial=true',
  'none',
];

const event = fc.record({
  name: fc.constantFrom(...eventNames),
  /** After its hit. Several in one millisecond are common. */
  delay: fc.constantFrom(0, 0, 1, 900, 60_000),
  properties: fc.record(
    {
      plan: fc.constantFrom('pro', 'professional', "it's", ''),
      price: fc.constantFrom(0.1, 0.2, 3, '3', -7.25, 'free'),
      trial: fc.boolean(),
    },
    { requiredKeys: [], noNullPrototype: true },
  ),
});

const RECORD = `mutation ($site: String!, $event: EventInput!) {
  eventRecord(site: $site, event: $event) { userErrors { message } }
}`;

export const pairsOf = ({ properties }) => Object.entries(properties).map((it) => it.join('='));

export const passesProperties = (events, matches) =>
  passesMatches(
    events.flatMap((it) => [...pairsOf(it), ...Object.keys(it.properties)]),
    matches,
  );

const eachOnce = (values) => (values.length > 0 ? [...new Set(values)] : [null]);

export default {
  order: 0.5,

  /** Events mark the hits that are there. Some come twice, and some without their hit. */
  async happen({ domain: site, facts: hits }, server, draw) {
    const lists = fc.oneof(fc.constant([]), fc.array(event, { maxLength: 4 }));
    const drawn = draw(fc.array(lists, { minLength: hits.length, maxLength: hits.length }));
    const repeats = [];
    let alone = 12;
    for (const [index, hit] of hits.entries()) {
      hit.events = drawn[index].map(({ delay, ...rest }) => ({ ...rest, at: hit.at + delay }));
      for (const [number, { name, properties, at }] of hit.events.entries()) {
        const input = { id: `e${index}-${number}`, name, properties, at: new Date(at) };
        if (at === hit.at && alone-- > 0) {
          const variables = { site, event: { ...input, visitor: hit.visitor } };
          expect((await server.graphql(RECORD, variables)).eventRecord.userErrors).toEqual([]);
        } else repeats.push({ ...hit.input, events: [input] });
      }
    }
    await server.record(site, [...repeats, ...repeats.slice(0, 20)].reverse());
    return [];
  },

  dimensions: {
    event: ({ events = [] }) => eachOnce(events.map(({ name }) => name)),
    eventProperty: ({ events = [] }) => eachOnce(events.flatMap(pairsOf)),
  },

  filters: {
    event: {
      values: () => matchesOf(eventNames),
      passes: ({ events = [] }, matches) =>
        passesMatches(
          events.map(({ name }) => name),
          matches,
        ),
    },
    eventProperty: {
      values: () => matchesOf(propertyTexts),
      passes: ({ events = [] }, matches) => passesProperties(events, matches),
    },
  },
} satisfies Feature;
