import { request as forward } from 'node:http';
import { describe, expect, test } from 'vitest';
import { eventually } from '../support/browser.ts';
import { goalsOf } from '../support/goals.ts';
import { sent, useTrackedSites } from './tracker-harness.ts';

const videoPlay = { key: 'video', label: 'Video', description: 'Plays.', detectedBy: 'browser' };
const addTrackedSite = useTrackedSites({
  plugins: [{ name: 'video', goalTypes: (types) => [...types, videoPlay] }],
});

const FAR = '<div style="height: 5000px"></div>';

/** A site with these goals, each titled by its key. */
async function addSite(inputs, settings?) {
  const site = await addTrackedSite(settings);
  const goals = goalsOf(site.server, site.domain);
  const ids = {};
  for (const [title, input] of Object.entries(inputs)) {
    ids[title] = await goals.add({ title, ...input });
  }
  const titleOf = (id) => Object.keys(ids).find((title) => ids[title] === String(id));

  return {
    ...site,
    goals,
    ids,
    /** What the page has sent, each as the goal's title and the hit's path. */
    claims: async (page) =>
      (await sent(page)).flatMap(({ goals: claimed = [], url }) =>
        claimed.map((id) => `${titleOf(id)} ${new URL(url).pathname}`),
      ),
    async counts() {
      const { site: found } = await site.server.graphql(`{ site(domain: "${site.domain}") {
        goals { nodes { title stats { conversions { current } } } }
      } }`);
      return Object.fromEntries(
        found.goals.nodes.map(({ title, stats }) => [title, stats.conversions.current]),
      );
    },
  };
}

const partTags = (page) => page.locator('script[src*="parts="]').count();

describe('clicks', () => {
  test('count once, whatever is nested, stopped, added later or badly selected', async () => {
    const site = await addSite({
      bad: { selector: 'a:no-such-class' },
      badView: { type: 'VIEWS', selector: 'p:no-such-class' },
      buy: { selector: '.buy' },
      form: { selector: 'form' },
      late: { selector: '#late' },
      shadow: { selector: '.inside' },
    });
    site.pages['/'] = `${site.tag}<p>Text</p><div id="host"></div>
      <div onclick="event.stopPropagation()"><button class="buy"><b>Buy</b></button></div>
      <form><input name="matches"></form>`;
    const page = await site.visitWithParts();
    await page.evaluate(() => {
      document.body.insertAdjacentHTML('beforeend', '<button id="late">Late</button>');
      host.attachShadow({ mode: 'open' }).innerHTML = '<button class="inside">In</button>';
    });
    for (const target of ['p', 'b', 'b', 'input', '#late', '.inside']) await page.click(target);

    expect(await site.claims(page)).toEqual(['buy /', 'form /', 'late /', 'shadow /']);
    await eventually(site.counts).toEqual({
      ...{ bad: 0, badView: 0 },
      ...{ buy: 1, form: 1, late: 1, shadow: 1 },
    });
    expect(await site.totals('pageviews')).toEqual({ pageviews: 1 });
  });

  test('count from the keyboard, the middle button and a link that leaves', async () => {
    const site = await addSite({
      button: { selector: 'button' },
      role: { selector: 'span' },
      typing: { selector: 'input' },
      tab: { selector: '#tab' },
      link: { selector: '#link', page: '/' },
    });
    site.pages['/'] = `${site.tag}<button>A</button><span role="button" tabindex="0">B</span>
      <input><a id="tab" href="/c">C</a> <a id="link" href="/c">D</a>`;
    site.pages['/c'] = 'Not tracked';
    const page = await site.visitWithParts();
    await page.press('button', 'Space');
    await page.press('span', 'Enter');
    await page.press('input', 'Space');
    await page.click('#tab', { button: 'middle' });
    await page.click('#link');
    await page.waitForURL(site.url('/c'));

    await eventually(site.counts).toEqual({ button: 1, role: 1, typing: 0, tab: 1, link: 1 });
  });

  test('belong to the page that a router leaves, and keep to their scope', async () => {
    const site = await addSite({
      any: { selector: 'button' },
      cafe: { selector: 'button', page: '/café' },
      blog: { selector: 'button', page: '/blog/*' },
    });
    site.pages['/'] =
      `${site.tag}<script>const routes = ['/café/', '/blog', '/blog/a', '/']</script>
      <button onclick="history.pushState(null, '', routes.shift())">Next</button>`;
    const page = await site.visitWithParts();
    for (let step = 0; step < 4; step++) await page.click('button');

    await eventually(site.counts).toEqual({ any: 4, cafe: 1, blog: 1 });
    expect((await site.claims(page)).filter((it) => !it.startsWith('any'))).toEqual([
      'cafe /caf%C3%A9/',
      'blog /blog/a',
    ]);
  });
});

describe('views', () => {
  const view = (selector, page?) => ({ type: 'VIEWS', selector, page });

  test('count once an element is on the screen', async () => {
    const site = await addSite({
      top: view('h1'),
      far: view('footer'),
      late: view('dialog'),
      veiled: view('#veiled'),
      marked: view('.done'),
      never: view('[hidden]'),
    });
    site.pages['/'] = `${site.tag}<h1>A</h1><h1>B</h1><p hidden>C</p>
      <p id="veiled" style="visibility: hidden">D</p>${FAR}<footer>E</footer>`;
    const page = await site.visitWithParts();
    await eventually(() => site.claims(page)).toContain('top /');
    // Long enough for a second search of the page, which must find nothing more.
    await page.waitForTimeout(400);
    expect(await site.claims(page)).toEqual(['top /']);

    await page.evaluate(() => {
      document.body.insertAdjacentHTML('afterbegin', '<dialog open>F</dialog>');
      veiled.style.visibility = '';
      document.querySelector('h1').className = 'done';
    });
    await eventually(() => site.claims(page)).toHaveLength(4);
    await page.locator('footer').scrollIntoViewIfNeeded();
    await eventually(site.counts).toEqual({
      ...{ top: 1, far: 1, late: 1, veiled: 1, marked: 1 },
      never: 0,
    });
    expect(await site.claims(page)).toHaveLength(5);
  });

  test('start afresh on each route, without what the last one showed', async () => {
    const site = await addSite({ nav: view('nav'), old: view('h1'), onB: view('nav', '/b') });
    site.pages['/a'] = `${site.tag}<nav>Menu</nav><h1>A</h1>`;
    const page = await site.visitWithParts('/a');
    await eventually(() => site.claims(page)).toHaveLength(2);
    await page.evaluate(() => {
      history.pushState(null, '', '/b');
      setTimeout(() => document.querySelector('h1').remove(), 30);
    });

    await eventually(site.counts).toEqual({ nav: 2, old: 1, onB: 1 });
    expect((await site.claims(page)).sort()).toEqual(['nav /a', 'nav /b', 'old /a', 'onB /b']);
  });
});

describe('loading', () => {
  test('nothing loads or counts without consent, and the visitor is unknown', async () => {
    const inputs = { seen: { type: 'VIEWS', selector: 'p' }, click: { selector: 'p' } };
    const site = await addSite(inputs, { waitForConsent: true });
    site.pages['/'] = `${site.tag}<p>A</p>`;
    const page = await site.visit();
    const visitor = () => page.evaluate(() => footfall.visitor());
    await page.click('p');
    expect([await partTags(page), await sent(page), await visitor()]).toEqual([0, [], undefined]);

    await page.evaluate(() => footfall.consent(true));
    await eventually(() => site.claims(page)).toEqual(['seen /']);
    expect(await visitor()).toBe((await page.context().cookies())[0].value);

    await page.evaluate(() => footfall.consent(false));
    await page.click('p');
    expect([await site.claims(page), await visitor()]).toEqual([['seen /'], undefined]);
  });

  test('an opt-out holds, also against a call', async () => {
    const site = await addSite({ click: { selector: 'p' } }, { respectGlobalPrivacyControl: true });
    site.pages['/'] = `<script>navigator.globalPrivacyControl = true</script>${site.tag}<p>A</p>`;
    const page = await site.visit();
    await page.click('p');
    await page.evaluate((id) => footfall.goal(id), site.ids.click);
    expect([await partTags(page), await sent(page)]).toEqual([0, []]);
  });

  test("a plugin's type and a hook need no part", async () => {
    const site = await addSite({
      video: { type: 'VIDEO' },
      hook: { type: 'HOOK', hook: 'paid' },
      off: { selector: 'p', status: 'INACTIVE' },
    });
    site.pages['/'] = `<script>footfall = [['goal', ${site.ids.video}]]</script>${site.tag}`;
    const page = await site.visit();
    await page.evaluate((id) => footfall.goal(id), site.ids.video);
    expect([await partTags(page), await site.claims(page)]).toEqual([0, ['video /']]);

    await eventually(site.counts).toEqual({ video: 1, hook: 0, off: 0 });
    await site.goals.fire('paid', await page.evaluate(() => footfall.visitor()));
    expect(await site.counts()).toEqual({ video: 1, hook: 1, off: 0 });
  });

  test('a cookieless site has no visitor id, even beside an old cookie', async () => {
    const site = await addSite({}, { cookieless: true });
    site.pages['/'] = `<script>document.cookie = 'footfall_uid=old'</script>${site.tag}`;
    expect(await (await site.visit()).evaluate(() => footfall.visitor())).toBeUndefined();
  });

  test('it works through a proxy under a path, with a nonce', async () => {
    const site = await addSite({ seen: { type: 'VIEWS', selector: 'p' } });
    const proxy = (request, response) => {
      const { method, headers } = request;
      const target = site.server.url + request.url.replace('/stats', '');
      const onward = forward(target, { method, headers }, (answer) => {
        answer.pipe(response.writeHead(answer.statusCode, answer.headers));
      });
      request.pipe(onward);
    };
    Object.assign(site.pages, { '/stats/footfall.js': proxy, '/stats/collect': proxy });
    site.pages['/'] = `<meta http-equiv="content-security-policy"
      content="script-src 'nonce-abc'; connect-src 'self'">
      <script nonce="abc" defer src="/stats/footfall.js"></script><p>A</p>`;
    await site.visit();
    await eventually(site.counts).toEqual({ seen: 1 });
  });
});
