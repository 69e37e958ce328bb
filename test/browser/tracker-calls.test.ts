import { describe, expect, test } from 'vitest';
import { eventually } from '../support/browser.ts';
import { sent, stopClock, useTrackedSites } from './tracker-harness.ts';

const addSite = useTrackedSites();

const cookies = (page) => page.context().cookies();

/** Events have no report yet, so they are read from the record. */
const storedEvents = (site) => () =>
  site.server.app.database.event.findMany({
    where: { hit: { page: { host: site.domain } } },
    select: { name: true, properties: true },
    orderBy: { name: 'asc' },
  });

describe('visitors', () => {
  test('one cookie serves www and the bare domain, for a year from the latest visit', async () => {
    const site = await addSite();
    const page = await site.visit('/a');
    const [first] = await cookies(page);
    await page.context().addCookies([{ ...first, expires: Date.now() / 1000 + 60 }]);
    await page.goto(site.url('/b', 'www.'));
    await site.visit('/b');

    const [renewed, ...others] = await cookies(page);
    expect(others).toEqual([]);
    expect(renewed).toMatchObject({ name: 'footfall_uid', value: first.value, sameSite: 'Lax' });
    expect((renewed.expires - Date.now() / 1000) / 86_400).toBeCloseTo(365);
    await eventually(() => site.totals('pageviews visitors')).toEqual({
      pageviews: 3,
      visitors: 2,
    });
  });

  test.each([
    ['cookieless mode', { cookieless: true }, ''],
    ['cookies that are ignored', {}, `{ get: () => '', set() {} }`],
    ['cookies that throw', {}, `{ get() { throw Error('denied') } }`],
  ])('with %s, the server tells visitors apart', async (_, settings, cookie) => {
    const site = await addSite(settings);
    const block = cookie && `Object.defineProperty(document, 'cookie', ${cookie})`;
    site.pages['/'] = `<script>${block}</script>${site.tag}`;
    const page = await site.visit();
    await page.reload();

    expect((await sent(page))[0]).not.toHaveProperty('visitor');
    expect(await cookies(page)).toEqual([]);
    await eventually(() => site.totals('pageviews visitors')).toEqual({
      pageviews: 2,
      visitors: 1,
    });
  });
});

describe('privacy', () => {
  test('nothing is stored or sent before consent, or after it is withdrawn', async () => {
    const site = await addSite({ waitForConsent: true });
    const page = await site.visitWithStoppedClock('/a');
    await page.evaluate(() => {
      history.pushState(null, '', '/b');
      footfall.event('waiting');
    });
    await page.clock.runFor(20_000);
    expect([await sent(page), await cookies(page)]).toEqual([[], []]);

    await page.evaluate(() => footfall.consent(true));
    await eventually(site.pageviews).toEqual({ '/b': 1 });
    await eventually(storedEvents(site)).toEqual([{ name: 'waiting', properties: {} }]);
    expect((await sent(page))[0]).toMatchObject({ age: 20_000 });
    expect(await cookies(page)).toHaveLength(1);

    await page.evaluate(() => {
      window.sent = [];
      footfall.consent(false);
      footfall.event('refused');
      history.pushState(null, '', '/c');
    });
    await page.clock.runFor(20_000);
    expect([await sent(page), await cookies(page)]).toEqual([[], []]);
  });

  test('a refusal queued before the script loads holds on any site', async () => {
    const site = await addSite();
    site.pages['/'] = `${site.tag}<script>footfall = [['consent', false]]</script>`;
    const page = await site.visit();

    expect(await page.evaluate(() => typeof footfall.consent)).toBe('function');
    expect([await sent(page), await cookies(page)]).toEqual([[], []]);
  });

  test.each([
    ['respectDoNotTrack', `'doNotTrack', { value: '1' }`],
    ['respectGlobalPrivacyControl', `'globalPrivacyControl', { value: true }`],
  ])('%s leaves out only browsers that ask, only where it is on', async (setting, signal) => {
    const [respecting, other] = [await addSite({ [setting]: true }), await addSite()];
    for (const { pages, tag } of [respecting, other]) {
      pages['/asks'] = `<script>Object.defineProperty(navigator, ${signal})</script>${tag}`;
    }
    const page = await respecting.visit('/asks');
    await page.evaluate(() => footfall.consent(true));
    expect([await sent(page), await cookies(page)]).toEqual([[], []]);

    await page.goto(respecting.url('/a'));
    await page.goto(other.url('/asks'));
    await eventually(respecting.pageviews).toEqual({ '/a': 1 });
    await eventually(other.pageviews).toEqual({ '/asks': 1 });
  });
});

describe('events', () => {
  test('queued and direct events are stored, and bad calls cost only themselves', async () => {
    const site = await addSite();
    site.pages['/'] = `${site.tag}<script>
      window.footfall ||= [];
      footfall.push(['event', ''], null, ['unknown'], ['event', 'early', { plan: '<b>pro' }]);
    </script>`;
    const page = await site.visit();
    await page.evaluate(() => {
      const circular = {};
      circular.self = circular;
      footfall.event('circular', circular);
      footfall.event('late', { seats: 3, trial: false });
      footfall.push(['event', 'pushed']);
    });

    await eventually(storedEvents(site)).toEqual([
      { name: 'early', properties: { plan: '<b>pro' } },
      { name: 'late', properties: { seats: 3, trial: false } },
      { name: 'pushed', properties: {} },
    ]);
    expect(await site.pageviews()).toEqual({ '/': 1 });
  });

  test('a page may have more events than one request can carry', async () => {
    const site = await addSite();
    const page = await site.visit();
    await page.evaluate(() => {
      for (let count = 0; count < 30; count++) footfall.event('tick');
    });

    await eventually(storedEvents(site)).toHaveLength(30);
  });
});

describe('a failing server', () => {
  const busy = {
    status: 503,
    headers: {
      'retry-after': '3',
      'access-control-allow-origin': '*',
      'access-control-expose-headers': 'retry-after',
    },
  };

  /** Lets the page see the outcome of its request, and then moves to the retry that it plans. */
  async function nextRetry(page) {
    await eventually(() => page.evaluate(() => window.delays.length)).toBe(1);
    const delay = await page.evaluate(() => window.delays.pop());
    await page.clock.runFor(Math.ceil(delay));
    return delay;
  }

  async function visitThrough(site, handler) {
    // Hidden once it has been counted, so that no heartbeat joins the retries.
    site.pages['/'] = `${site.tag}<script>
      const plan = setTimeout;
      delays = [];
      setTimeout = (...args) => (delays.push(args[1]), plan(...args));
      onload = () => {
        Object.defineProperty(document, 'hidden', { value: true });
        dispatchEvent(new Event('visibilitychange'));
      };
    </script>`;
    const page = await site.newPage();
    await stopClock(page);
    await page.route('**/collect', handler);
    await page.goto(site.url('/'));
    return page;
  }

  test('a hit outlasts a 503 and a network failure, and keeps its time', async () => {
    const site = await addSite();
    const outcomes = [(route) => route.fulfill(busy), (route) => route.abort()];
    const page = await visitThrough(site, (route) => outcomes.shift()?.(route) ?? route.continue());
    const first = await nextRetry(page);
    const second = await nextRetry(page);

    expect(first).toBeGreaterThanOrEqual(3000);
    expect((await sent(page)).at(-1).age / 1000).toBeCloseTo((first + second) / 1000, 1);
    await eventually(site.pageviews).toEqual({ '/': 1 });
  });

  test('the tracker gives up after three retries', async () => {
    const page = await visitThrough(await addSite(), (route) => route.fulfill(busy));
    await nextRetry(page);
    await nextRetry(page);
    await page.evaluate(() => {
      const original = window.fetch;
      window.fetch = (...args) => (window.last = original(...args));
    });
    await nextRetry(page);
    await page.evaluate(async () => (await window.last).status);

    expect(await page.evaluate(() => window.delays)).toEqual([]);
    expect(await sent(page)).toHaveLength(4);
  });

  test('a broken fetch never reaches the page or its router', async () => {
    const site = await addSite();
    site.pages['/'] = `<script>fetch = () => { throw Error('blocked') }</script>${site.tag}`;
    const page = await site.visitWithStoppedClock();
    await page.clock.runFor(1000);
    await page.evaluate(() => {
      footfall.event('signup');
      history.pushState({ step: 2 }, '', '/b');
    });
    await page.clock.runFor(20_000);

    expect(await page.evaluate(() => history.state)).toEqual({ step: 2 });
  });
});
