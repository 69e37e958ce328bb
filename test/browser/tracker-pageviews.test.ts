import { describe, expect, onTestFinished, test } from 'vitest';
import { eventually, launchBrowser, openUnattended } from '../support/browser.ts';
import { sent, setHidden, stopClock, useTrackedSites } from './tracker-harness.ts';

const addSite = useTrackedSites();

/** Changes the address as a router does, and waits until the tracker would have reported it. */
async function route(page, url, method = 'pushState') {
  await page.evaluate(([method, url]) => history[method](null, '', url), [method, url]);
  await page.clock.runFor(100);
}

const viewedUrls = async (page) => [
  ...new Map((await sent(page)).map(({ id, url }) => [id, url])).values(),
];

describe('page loads', () => {
  test('a visit keeps its referrer and campaign, whatever the browser clock says', async () => {
    const site = await addSite();
    const page = await site.newPage();
    await stopClock(page);
    await page.goto(site.url('/a?utm_source=news'), { referer: 'http://blog.localhost/post' });

    await eventually(() => site.pageviews('PAGE_URL, REFERRER, SOURCE, DEVICE')).toEqual({
      '/a blog.localhost news desktop': 1,
    });
  });

  test('Back from the back-forward cache counts, and replaceState to the path does not', async () => {
    const site = await addSite();
    const page = await site.visit('/a');
    await page.evaluate(() => {
      addEventListener('pageshow', ({ persisted }) => {
        history.replaceState(null, '', '/a');
        const views = () => new Set(window.sent.map(({ id }) => id)).size;
        setTimeout(() => fetch(`/restored?persisted=${persisted}&views=${views()}`), 300);
      });
    });
    let restored;
    site.pages['/restored'] = (request, response) => {
      restored = request.url;
      response.end();
    };
    await page.goto(site.url('/b'));
    await page.evaluate(() => history.back());

    await eventually(() => restored).toBe('/restored?persisted=true&views=2');
    await eventually(site.pageviews).toEqual({ '/a': 2, '/b': 1 });
  });

  test('a prerendered page counts only once it is opened', async () => {
    const site = await addSite();
    const notes = [];
    let go;
    site.pages['/1'] = `${site.tag}
      <script type="speculationrules">{ "prerender": [{ "urls": ["/2", "/3"] }] }</script>
      <script>fetch('/go').then(() => (location.href = '/2'))</script>`;
    site.pages['/2'] = site.pages['/3'] = `${site.tag}<script>
      onload = () => {
        footfall.event('loaded');
        if (document.prerendering) fetch('/note?prerendered=' + location.pathname);
      };
      document.onprerenderingchange = () => fetch('/note?activated=' + location.pathname);
    </script>`;
    site.pages['/note'] = (request, response) => {
      notes.push(request.url.split('?')[1]);
      response.end();
    };
    site.pages['/go'] = (_, response) => (go = response);
    const browser = await openUnattended(site.url('/1'));
    onTestFinished(() => browser.close());

    await eventually(() => notes.toSorted()).toEqual(['prerendered=/2', 'prerendered=/3']);
    await eventually(site.pageviews).toEqual({ '/1': 1 });
    await eventually(() => go).toBeDefined();
    go.end();
    await eventually(() => notes).toContain('activated=/2');
    await eventually(site.pageviews).toEqual({ '/1': 1, '/2': 1 });
  });

  test('a headless browser is not counted', async () => {
    const site = await addSite();
    const headless = await launchBrowser({ userAgent: null });
    onTestFinished(() => headless.close());
    const page = await headless.newPage();
    const [answer] = await Promise.all([
      page.waitForResponse('**/collect'),
      page.goto(site.url('/a')),
    ]);
    expect(answer.request().headers()['user-agent']).toContain('HeadlessChrome');

    await site.visit('/b');
    await eventually(site.pageviews).toEqual({ '/b': 1 });
  });

  test('a second copy of the tag, or an element named footfall, changes nothing', async () => {
    const site = await addSite();
    site.pages['/'] = `<p id="footfall"></p>${site.tag}${site.tag}`;
    const page = await site.visit();

    expect(await viewedUrls(page)).toEqual([site.url('/')]);
    await eventually(site.pageviews).toEqual({ '/': 1 });
  });

  test('without ?site=, the site is data-site or the host, and its options apply', async () => {
    const site = await addSite({ cookieless: true });
    site.pages['/a'] = `<script defer src="${site.script}" data-page-id="7"></script>`;
    site.pages['/b'] = `<script defer src="${site.script}" data-site="${site.domain}"></script>`;
    const page = await site.newPage();
    await page.goto(site.url('/a', 'www.'));
    await eventually(() => sent(page)).toMatchObject([{ site: site.domain, pageId: '7' }]);
    await page.goto(site.url('/b', 'shop.'));
    await eventually(() => sent(page)).toMatchObject([{ site: site.domain }]);

    await eventually(site.pageviews).toMatchObject({ '/a': 1 });
    expect(await page.context().cookies()).toEqual([]);
  });
});

describe('single-page apps', () => {
  test('each new path counts, with the previous address as its referrer', async () => {
    const site = await addSite();
    const page = await site.visitWithStoppedClock('/a?utm_source=news');
    await route(page, '/a/', 'replaceState');
    await route(page, '/b');
    await route(page, '/b?sort=price');
    await route(page, '/c', 'replaceState');
    await page.goBack();
    await page.clock.runFor(100);
    await page.evaluate(async () => {
      navigation.onnavigate = (event) => event.intercept();
      await navigation.navigate('/d').finished;
    });
    await page.clock.runFor(100);

    const paths = ['/a?utm_source=news', '/b', '/c', '/b', '/d'];
    expect(await viewedUrls(page)).toEqual(paths.map((path) => site.url(path)));
    expect((await sent(page)).at(-1).referrer).toBe(site.url('/b'));
    await eventually(site.pageviews).toEqual({ '/a': 1, '/b': 2, '/c': 1, '/d': 1 });
    expect(await site.totals('visitors sessions')).toEqual({ visitors: 1, sessions: 1 });
  });

  test('browsers without the Navigation API are followed through the History API', async () => {
    const site = await addSite();
    site.pages['/a'] = `<script>window.navigation = undefined</script>${site.tag}`;
    const page = await site.visitWithStoppedClock('/a');
    await route(page, '/b');
    await route(page, '/c', 'replaceState');
    await page.goBack();
    await page.clock.runFor(100);

    await eventually(site.pageviews).toEqual({ '/a': 2, '/b': 1, '/c': 1 });
  });

  test.each([
    [true, '/#/home', ['#/about', '#/about?tab=2'], { '/#/home': 1, '/#/about': 1 }],
    [true, '/', ['#/', '#top'], { '/': 1 }],
    [false, '/docs#install', ['#usage', '#/about'], { '/docs': 1 }],
  ])('hash routing %s: %s, then %j', async (hashRouting, start, hashes, expected) => {
    const site = await addSite({ hashRouting });
    site.pages['/docs'] = site.tag;
    const page = await site.visitWithStoppedClock(start);
    for (const hash of hashes) {
      await page.evaluate((hash) => (location.hash = hash), hash);
      await page.clock.runFor(100);
    }

    expect(await viewedUrls(page)).toHaveLength(Object.keys(expected).length);
    await eventually(site.pageviews).toEqual(expected);
  });

  test("the tag labels its own page, and meta tags label a router's", async () => {
    const site = await addSite();
    site.pages['/'] = site.tag.replace('defer', 'defer data-page-id="1" data-page-type="shop"');
    const page = await site.visitWithStoppedClock('/');
    await route(page, '/about');
    await page.evaluate(() => {
      history.pushState(null, '', '/kettle');
      footfall.event('opened');
      document.head.innerHTML += `<meta name="footfall:page-id" content="42">
        <meta name="footfall:page-type" content="product">`;
    });
    await page.clock.runFor(100);

    await eventually(() => site.pageviews('PAGE_URL, PAGE_ID, PAGE_TYPE')).toEqual({
      '/ 1 shop': 1,
      '/about  ': 1,
      '/kettle 42 product': 1,
    });
  });
});

describe('time on page', () => {
  const timeOnPage = (site) => async () => (await site.totals('avgTimeOnPage')).avgTimeOnPage;

  test('visible time arrives by heartbeat and on leaving, and hidden time never', async () => {
    const site = await addSite();
    const page = await site.visitWithStoppedClock('/a');
    await page.clock.runFor(17_000);
    await eventually(timeOnPage(site)).toBe(15_000);

    await setHidden(page, true);
    await eventually(timeOnPage(site)).toBe(17_000);
    await page.clock.runFor(60_000);
    expect((await sent(page)).map((hit) => hit.timeOnPage)).toEqual([0, 15_000, 17_000]);

    await setHidden(page, false);
    await page.clock.runFor(4000);
    await page.goto(site.url('/untracked'));
    await eventually(timeOnPage(site)).toBe(21_000);
    expect(await site.pageviews()).toEqual({ '/a': 1 });
  });

  test('it stops after five idle minutes, and a return after 30 is a new pageview', async () => {
    const site = await addSite();
    const page = await site.visitWithStoppedClock('/a');
    await page.clock.runFor('10:00');
    await page.keyboard.press('ArrowDown');
    await page.clock.runFor('10:00');
    await eventually(timeOnPage(site)).toBe(600_000);
    expect(await viewedUrls(page)).toHaveLength(1);

    await page.clock.fastForward('21:00');
    await page.keyboard.press('ArrowDown');
    await page.clock.runFor(100);
    await eventually(site.pageviews).toEqual({ '/a': 2 });
  });
});
