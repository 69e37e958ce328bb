// `Stats.events` and `Stats.webVitals`, worked out by looking at every hit.
import fc from 'fast-check';
import { passes } from './answer.ts';
import { dimensions } from './feature.ts';
import { eventNames, passesProperties, propertyTexts } from './features/events.ts';
import { p75, samplesOf } from './features/web-vitals.ts';
import { matchesOf, passesMatches } from './match.ts';
import { questionsAbout } from './questions.ts';

const splits = ['pageUrl', 'device', 'referrer', 'parameter'];
const orNone = (matches) => fc.oneof(fc.constant([]), matches);

export const eventQuestionsAbout = (world) =>
  fc
    .record({
      about: questionsAbout(world),
      name: orNone(matchesOf(eventNames)),
      property: orNone(matchesOf(propertyTexts)),
      valuesOf: fc.constantFrom('plan', 'price', 'trial'),
      by: fc.constantFrom(...splits),
    })
    .map(({ about: { range, filter }, ...rest }) => ({ range, filter, ...rest }));

const FIGURES = '{ count visitors sum(property: "price") average(property: "price") }';
const VITAL = '{ p75 rating samples good needsImprovement poor }';
const VITALS = `{ samples lcp ${VITAL} inp ${VITAL} cls ${VITAL} }`;

export function selectionOf({ name, property, valuesOf, by }) {
  const rows = `{ nodes { keys metrics ${FIGURES} } }`;
  const dimension = by.replace(/[A-Z]/g, '_$&').toUpperCase();
  return `
    events(name: ${JSON.stringify(name)}, property: ${JSON.stringify(property)}) {
      totals ${FIGURES}
      series(interval: WEEK) { start metrics ${FIGURES} }
      names ${rows}
      properties { nodes { keys metrics { count visitors sum average } } }
      values(property: "${valuesOf}") ${rows}
      breakdown(by: [${dimension}]) ${rows}
    }
    webVitals { totals ${VITALS} breakdown(by: [${dimension}]) { nodes { keys vitals ${VITALS} } } }`;
}

function figures(events, property = 'price') {
  const cents = events
    .map(({ properties }) => properties[property])
    .filter((value) => typeof value === 'number' || value === '3')
    .map((value) => Math.round(value * 100));
  const sum = cents.length > 0 ? cents.reduce((a, b) => a + b) / 100 : null;
  return {
    count: events.length,
    visitors: new Set(events.map(({ hit }) => hit.visitor)).size,
    sum,
    average: sum === null ? null : sum / cents.length,
  };
}

const thresholds = { lcp: [2500, 4000], inp: [200, 500], cls: [0.1, 0.25] };

function vitals(hits) {
  const spreads = Object.entries(thresholds).map(([name, [good, poor]]) => {
    const rate = (value) => (value <= good ? 'GOOD' : value > poor ? 'POOR' : 'NEEDS_IMPROVEMENT');
    const values = samplesOf(hits, name);
    const count = (rating) => values.filter((value) => rate(value) === rating).length;
    return [
      name,
      {
        p75: p75(values),
        rating: values.length > 0 ? rate(p75(values)) : null,
        samples: values.length,
        good: count('GOOD'),
        needsImprovement: count('NEEDS_IMPROVEMENT'),
        poor: count('POOR'),
      },
    ];
  });
  return { samples: hits.length, ...Object.fromEntries(spreads) };
}

/** The largest group first, then by key with null last. */
function table(items, keysOf, describe) {
  const order = (a, b) =>
    a === null || b === null
      ? (a === null) - (b === null)
      : Buffer.compare(Buffer.from(a), Buffer.from(b));
  const nodes = [...new Set(items.flatMap(keysOf))]
    .map((key) => [key, items.filter((item) => keysOf(item).includes(key))])
    .sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || order(a, b))
    .map(([key, own]) => ({ keys: [key], ...describe(own, key) }));
  return { nodes };
}

export function eventAnswer(world, calendar, { range, filter, name, property, valuesOf, by }) {
  const { holds, buckets } = calendar.place(range);
  const hits = world.facts.filter((it) => it.kind === 'hit' && holds(it) && passes(it, filter));
  const events = hits
    .flatMap((hit) => hit.events.map((event) => ({ ...event, hit })))
    .filter((event) => passesMatches([event.name], name) && passesProperties([event], property));
  const measured = hits.filter((hit) => Object.keys(hit.vitals).length > 0);
  const row = (own) => ({ metrics: figures(own) });

  return {
    events: {
      totals: figures(events),
      series: buckets('WEEK').map((start) => ({
        start,
        ...row(events.filter(({ hit }) => calendar.bucketAt(hit.at, 'WEEK') === start)),
      })),
      names: table(events, (event) => [event.name], row),
      properties: table(
        events,
        (event) => Object.keys(event.properties),
        (own, key) => ({ metrics: figures(own, key) }),
      ),
      values: table(events, (event) => [String(event.properties[valuesOf] ?? '') || null], row),
      breakdown: table(events, ({ hit }) => dimensions[by](hit), row),
    },
    webVitals: {
      totals: vitals(measured),
      breakdown: table(measured, dimensions[by], (own) => ({ vitals: vitals(own) })),
    },
  };
}
