import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser, PATIENCE, servePages } from '../support/browser.ts';
import { startServer } from '../support/server.ts';

const DAY = 86_400_000;
const day = (offset) => new Date(Date.now() + offset * DAY).toISOString().slice(0, 10);

/** Notes each body as it is sent, so that a test can tell at once that nothing was. */
function noteRequests() {
  const original = window.fetch;
  window.sent = [];
  window.fetch = (url, init) => {
    if (init?.body) window.sent.push(JSON.parse(init.body));
    return original(url, init);
  };
}

/** A script's `load` event follows its run. */
function noteParts() {
  const note = ({ target }) => (window.hasParts ||= target.src?.includes('parts='));
  document.addEventListener('load', note, true);
}

/** One server and one browser for the file. Each call of the result adds a site with its pages. */
export function useTrackedSites(serverOptions?) {
  let server, browser;
  let sites = 0;
  const opened = [];
  const pageErrors = [];

  beforeAll(async () => {
    [server, browser] = await Promise.all([
      startServer(serverOptions),
      launchBrowser({ backForwardCache: true }),
    ]);
  });
  afterEach(async () => {
    await Promise.all(opened.splice(0).map((resource) => resource.close()));
    expect(pageErrors.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([browser.close(), server.close()]));

  return async (settings = {}) => {
    const domain = `site${++sites}.localhost`;
    await server.addSite({ domain, ...settings });
    const script = `${server.url}/footfall.js`;
    const tag = `<script defer src="${script}?site=${domain}"></script>`;
    const pages = { '/': tag, '/a': tag, '/b': tag };
    const host = await servePages(pages);
    opened.push(host);
    const url = (path, subdomain = '') => host.url(path, subdomain + domain);

    async function stats(selection) {
      const range = `{ from: "${day(-1)}", to: "${day(1)}" }`;
      const query = `{ site(domain: "${domain}") { stats(range: ${range}) { ${selection} } } }`;
      return (await server.graphql(query)).site.stats;
    }

    async function newPage(options = {}) {
      const context = await browser.newContext(options);
      opened.push(context);
      context.setDefaultTimeout(PATIENCE);
      context.on('weberror', (error) => pageErrors.push(error.error().message));
      await context.addInitScript(noteRequests);
      await context.addInitScript(noteParts);
      return context.newPage();
    }

    return {
      server,
      domain,
      script,
      tag,
      pages,
      url,
      newPage,
      stats,
      async visit(path = '/') {
        const page = await newPage();
        await page.goto(url(path));
        return page;
      },
      /** The parts are a script that is added later, which does not hold up `goto`. */
      async visitWithParts(path = '/') {
        const page = await newPage();
        await page.goto(url(path));
        await page.waitForFunction(() => window.hasParts);
        return page;
      },

      async visitWithStoppedClock(path = '/') {
        const page = await newPage();
        await stopClock(page);
        await page.goto(url(path));
        return page;
      },
      totals: async (metrics) => (await stats(`totals { ${metrics} }`)).totals,
      async pageviews(by = 'PAGE_URL') {
        const { breakdown } = await stats(
          `breakdown(by: [${by}]) { nodes { keys metrics { pageviews } } }`,
        );
        return Object.fromEntries(
          breakdown.nodes.map(({ keys, metrics }) => [keys.join(' '), metrics.pageviews]),
        );
      },
    };
  };
}

export const sent = (page) => page.evaluate(() => window.sent);

/** Stops the page's clock, so that only `page.clock` moves it. */
export async function stopClock(page) {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(Date.UTC(2001, 0, 1));
}

/** Playwright keeps every page visible, so a tab switch has to be acted out. */
export const setHidden = (page, hidden) =>
  page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
  }, hidden);
