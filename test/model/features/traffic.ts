import fc from 'fast-check';
import { crc32 } from 'node:zlib';
import type { Feature } from '../feature.ts';
import { matchesOf, passesMatches } from '../match.ts';
import { hitsIn } from '../visits.ts';

const hitsOf = (facts) => facts.filter(({ kind }) => kind === 'hit');
const sessionsOf = (facts) => [...new Set(hitsOf(facts).map((hit) => hit.session))];
const visitorsOf = (items) => new Set(items.map((item) => item.visitor)).size;
const sum = (items, key) => items.reduce((total, item) => total + item[key], 0);
const mean = (items, key) => (items.length > 0 ? sum(items, key) / items.length : null);
const percent = (items, test) =>
  items.length > 0 ? (100 * items.filter(test).length) / items.length : null;
// A fact of another kind may stand for a hit of its session.
const isEntry = (fact) => (fact.hit ?? fact) === fact.session.hits[0];
const isExit = (fact) => (fact.hit ?? fact) === fact.session.hits.at(-1);

function addSessions(hits, { bounceThreshold }) {
  const latest = new Map();
  for (const hit of hits.toSorted((a, b) => a.at - b.at)) {
    let session = latest.get(hit.visitor);
    if (!session || hit.at - session.end > 30 * 60_000) {
      session = { visitor: hit.visitor, isFirst: !session, hits: [], end: hit.at };
      latest.set(hit.visitor, session);
    }
    session.hits.push(hit);
    session.end = Math.max(session.end, hit.at + hit.timeOnPage);
    session.duration = session.end - session.hits[0].at;
    session.time = sum(session.hits, 'timeOnPage');
    session.isBounce = session.hits.length === 1 && session.time <= bounceThreshold;
    hit.session = session;
  }
}

const ofPage = (key) => (hit) => hit.page[key];
const ofSession = (key) => (fact) => fact.session.hits[0].arrival[key];
const checksum = (name) => name && String(crc32(name));
const deviceIds = { desktop: '1', tablet: '2', mobile: '3', other: '4' };

const asPath = (text, isPrefix) =>
  isPrefix ? text : decodeURI(text.split(/[?#]/)[0]).replace(/(?<=.)\/$/, '');
const anyCase = (text) => text?.toLowerCase() ?? null;
const asHost = (text) => text.toLowerCase().replace(/^www\./, '');
const pathSpellings = ['/blog/', '/nowhere', '/blogroll?x=1', '/blogroll#top'];
const upperCase = (text) => text.toUpperCase();

/** How to read each; and for some, how a filter's text is normalised, and texts that need it. */
const attributes = {
  pageUrl: [ofPage('pageUrl'), asPath, pathSpellings],
  pageId: [ofPage('pageId')],
  pageType: [ofPage('pageType')],
  host: [ofPage('host'), asHost],
  entryPage: [({ session }) => session.hits[0].page.pageUrl, asPath, pathSpellings],
  exitPage: [({ session }) => session.hits.at(-1).page.pageUrl, asPath, pathSpellings],
  referrer: [ofSession('referrer'), asHost, ['WWW.Google.com', 'paypal.com']],
  continentCode: [ofSession('continentCode'), upperCase, ['eu']],
  countryCode: [ofSession('countryCode'), upperCase, ['jp']],
  deviceId: [(fact) => deviceIds[ofSession('device')(fact)]],
  browserId: [(fact) => checksum(ofSession('browser')(fact))],
  platformId: [(fact) => checksum(ofSession('platform')(fact))],
  ...Object.fromEntries(
    'channel source medium campaign term content device browser browserVersion platform state city'
      .split(' ')
      .map((key) => [key, [ofSession(key)]]),
  ),
};

const dimensions = {};
const filters = {};
for (const [key, [read, normalise, spellings = []]] of Object.entries(attributes)) {
  dimensions[key] = (fact) => [read(fact) ?? null];
  filters[key] = {
    values: ({ facts }) => matchesOf([...facts.flatMap(dimensions[key]), ...spellings]),
    passes: (fact, matches) => passesMatches(dimensions[key](fact), matches, normalise),
  };
}

for (const key of ['browser', 'platform', 'state', 'city']) {
  const shouted = (value) => [value, value?.replace(/[a-z]/g, upperCase) ?? null];
  filters[key] = {
    values: ({ facts }) => matchesOf(facts.flatMap(dimensions[key]).flatMap(shouted)),
    passes: (fact, matches) => passesMatches(dimensions[key](fact).map(anyCase), matches, anyCase),
  };
}

const inclusion = (flag) => ({
  values: () => fc.constantFrom('ONLY', 'EXCLUDE'),
  passes: ({ session }, side) => session[flag] === (side === 'ONLY'),
});

export default {
  order: 0,

  /** Hits arrive shuffled and in batches; some come again, with less time on page. */
  async happen(world, server, draw) {
    const hits = draw(hitsIn(world));
    const repeats = draw(fc.subarray(hits, { minLength: 40, maxLength: 40 }));
    const inputs = [
      ...hits.map(({ input }) => input),
      ...repeats.map(({ input }) => ({ ...input, timeOnPage: Math.floor(input.timeOnPage / 9) })),
    ];
    const arriving = draw(fc.shuffledSubarray(inputs, { minLength: inputs.length }));
    while (arriving.length > 0) {
      await server.record(world.domain, arriving.splice(0, draw(fc.constantFrom(3, 60, 120))));
      // A report waits for the batch, so the next one meets sessions that are already stored.
      await server.stats(world.domain, world.day, 'lag { pendingHits }');
    }
    addSessions(hits, world);
    return hits;
  },

  metrics: {
    pageviews: (facts) => hitsOf(facts).length,
    visitors: (facts) => visitorsOf(hitsOf(facts)),
    sessions: (facts) => sessionsOf(facts).length,
    firstTimeVisitors: (facts) => visitorsOf(sessionsOf(facts).filter((it) => it.isFirst)),
    bounces: (facts) => sessionsOf(facts).filter((it) => it.isBounce).length,
    bounceRate: (facts) => percent(sessionsOf(facts), (it) => it.isBounce),
    avgTimeOnPage: (facts) => mean(hitsOf(facts), 'timeOnPage'),
    avgSessionDuration: (facts) => mean(sessionsOf(facts), 'duration'),
    timePerSession: (facts) => mean(sessionsOf(facts), 'time'),
    entrances: (facts) => hitsOf(facts).filter(isEntry).length,
    exitRate: (facts) => percent(hitsOf(facts), isExit),
  },
  conflicts: { exitRate: ['entryPage', 'exitPage'] },

  dimensions: {
    ...dimensions,
    parameter: ({ parameters }) => (parameters.length > 0 ? [...new Set(parameters)] : [null]),
  },

  filters: {
    ...filters,
    parameter: {
      values: () => matchesOf(['ref', 'ref=a', 'refer', 'q', 'q=', 'q=é', 'utm_source=news']),
      passes: ({ parameters }, matches) =>
        passesMatches([...parameters, ...parameters.map((pair) => pair.split('=')[0])], matches),
    },
    bounces: inclusion('isBounce'),
    newVisitor: inclusion('isFirst'),
    entryOrExit: {
      values: () => fc.constantFrom('ENTRY', 'EXIT'),
      passes: (hit, end) => (end === 'ENTRY' ? isEntry(hit) : isExit(hit)),
    },
    timePerSession: {
      values: () =>
        fc.record(
          { min: fc.constantFrom(0, 2, 5), max: fc.constantFrom(5, 30, 600) },
          { requiredKeys: [] },
        ),
      passes: ({ session }, { min = 0, max = Infinity }) =>
        session.time >= min * 1000 && session.time <= max * 1000,
    },
  },
} satisfies Feature;
