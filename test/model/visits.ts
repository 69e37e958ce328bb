// What visitors send, each beside what it should be read as.
import fc from 'fast-check';

const MINUTE = 60_000;

/** The location file of the test server. It answers for the lower half of IPv4. */
export const geoEntry = { country_code: 'DE', state1: 'Bavaria', city: 'München' };

const places = [
  [undefined, {}],
  ['10.1.2.3', { continentCode: 'EU', countryCode: 'DE', state: 'Bavaria', city: 'München' }],
  ['133.11.0.1', { continentCode: 'AS', countryCode: 'JP' }],
  ['200.160.0.1', { continentCode: 'SA', countryCode: 'BR' }],
];

const webKit = 'AppleWebKit/537.36 (KHTML, like Gecko)';
const agents = [
  [undefined, { device: 'other' }],
  [
    'Mozilla/5.0 (X11; Linux x86_64; rv:120.0) Gecko/20100101 Firefox/120.0',
    { device: 'desktop', browser: 'Firefox', browserVersion: '120', platform: 'Linux' },
  ],
  [
    `Mozilla/5.0 (Windows NT 10.0; Win64; x64) ${webKit} Chrome/99.0.0.0 Safari/537.36`,
    { device: 'desktop', browser: 'Chrome', browserVersion: '99', platform: 'Windows' },
  ],
  [
    `Mozilla/5.0 (Linux; Android 10; K) ${webKit} Chrome/120.0.0.0 Mobile Safari/537.36`,
    { device: 'mobile', browser: 'Chrome', browserVersion: '120', platform: 'Android' },
  ],
  [
    `Mozilla/5.0 (Linux; Android 10; K) ${webKit} Chrome/121.0.0.0 Safari/537.36`,
    { device: 'tablet', browser: 'Chrome', browserVersion: '121', platform: 'Android' },
  ],
];

const origins = [
  { channel: 'direct' },
  { channel: 'direct', from: 'https://www.paypal.com/done' },
  { channel: 'search', from: 'https://www.Google.com/search', referrer: 'google.com' },
  { channel: 'social', from: 'https://t.co/x', referrer: 't.co' },
  { channel: 'ai', from: 'https://chatgpt.com/', referrer: 'chatgpt.com' },
  { channel: 'referral', from: 'https://good.example/a', referrer: 'good.example' },
  { channel: 'email', utm: { source: 'news', medium: 'email', campaign: '!Sale*', content: 'a' } },
  { channel: 'paid', utm: { source: 'Bing', medium: 'cpc', campaign: "it's", term: 'a\\b' } },
];

const paths = [
  ['/', '/'],
  ['/blog/', '/blog'],
  ['/blog/a', '/blog/a'],
  ['/blogroll', '/blogroll'],
  ['/Blog/a', '/Blog/a'],
  ['/caf%C3%A9', '/café'],
  ['/a*', '/a*'],
];

const pageview = fc.record({
  subdomain: fc.constantFrom('', 'www.', 'shop.'),
  path: fc.constantFrom(...paths),
  query: fc.array(fc.constantFrom('ref=a', 'ref=ab', 'refer=a', 'q=', 'q=é'), { maxLength: 3 }),
  pageId: fc.constantFrom(undefined, '7', '70', '8'),
  pageType: fc.constantFrom(undefined, 'post', 'product'),
  origin: fc.constantFrom(...origins),
  agent: fc.constantFrom(...agents),
  place: fc.constantFrom(...places),
  timeOnPage: fc.constantFrom(0, 0, 999, 2000, 5000, 5001, 30_000, 47_123, 40 * MINUTE),
  /** Before the next one. Around the limit of a session, or negative for a second tab. */
  pause: fc.constantFrom(-MINUTE, 1, 400, MINUTE, 20 * MINUTE, 30 * MINUTE, 30 * MINUTE + 1),
});

/** Starts lie on or just beside a quarter of an hour, where ranges and buckets end. */
const visit = fc.record({
  visitor: fc.nat(24).map((number) => `v${number}`),
  quarter: fc.oneof(fc.integer({ min: -150, max: 200 }), fc.integer({ min: -2500, max: 2500 })),
  nudge: fc.constantFrom(0, -1, 1, -1000, 5 * MINUTE),
  pageviews: fc.oneof(fc.tuple(pageview), fc.array(pageview, { minLength: 1, maxLength: 6 })),
});

function hitOf({ domain }, visitor, at, view) {
  const { subdomain, path, pageId, pageType, origin, agent, place, timeOnPage } = view;
  const utm = Object.entries(origin.utm ?? {}).map(([name, value]) => `utm_${name}=${value}`);
  const parameters = [...view.query, ...utm];
  return {
    kind: 'hit',
    at,
    visitor,
    timeOnPage,
    parameters,
    page: { pageUrl: path[1], pageId, pageType, host: subdomain.replace('www.', '') + domain },
    arrival: { ...origin, ...origin.utm, ...agent[1], ...place[1] },
    input: {
      id: `${visitor}-${at}`,
      url: `https://${subdomain}${domain}${path[0]}?${encodeURI(parameters.join('&'))}#top`,
      at: new Date(at).toISOString(),
      referrer: origin.from,
      userAgent: agent[0],
      ip: place[0],
      ...{ visitor, timeOnPage, pageId, pageType },
    },
  };
}

/** No visitor has two hits in one millisecond, since nothing says which would come first. */
export const hitsIn = (world) =>
  fc.array(visit, { minLength: 120, maxLength: 120 }).map((visits) => {
    const hits = new Map();
    for (const { visitor, quarter, nudge, pageviews } of visits) {
      let at = Date.parse(world.day) + quarter * 15 * MINUTE + nudge;
      for (const view of pageviews) {
        hits.set(`${visitor} ${at}`, hitOf(world, visitor, at, view));
        at += view.timeOnPage + view.pause;
      }
    }
    return [...hits.values()];
  });
