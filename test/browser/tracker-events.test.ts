import { expect, test } from 'vitest';
import { eventually } from '../support/browser.ts';
import { sent, setHidden, useTrackedSites } from './tracker-harness.ts';

const addSite = useTrackedSites();

const everything = {
  trackTaggedElements: true,
  trackOutboundLinks: true,
  trackDownloads: true,
  trackForms: true,
  trackNotFound: true,
  searchParameters: ['q', 's'],
};

/** Nothing may leave the page, so no link or form is followed. */
const body = `
  <script>for (const type of ['click', 'auxclick', 'submit']) addEventListener(type, (event) => {
    if (type === 'submit' || event.target.closest('a')) event.preventDefault();
  });</script>
  <button data-footfall-event="signup" data-footfall-event-plan="<b>pro" data-footfall-event-seats="3"><b>Join</b></button>
  <label data-footfall-event="agree">Agree <input type="checkbox"></label>
  <a href="http://other.localhost/page?token=secret#part">Out</a>
  <a href="/a">Own</a> <a href="http://partner.localhost/">Partner</a> <a href="mailto:a@b.example">Mail</a>
  <a href="http://other.localhost/Guide.PDF?token=secret">Guide</a>
  <form id="contact"><input name="id" value="secret"><input name="getAttribute"><button>Send</button></form>
  <form data-footfall-event="quote"><button>Quote</button></form>`;

const eventsOf = async (page) =>
  (await sent(page)).flatMap(({ events = [] }) =>
    events.map(({ name, properties }) => [name, properties]),
  );

/** Waits until the browser has such an entry, and the library has had an idle moment to read it. */
const observed = (page, type) =>
  page.evaluate(async (type) => {
    await new Promise((resolve) =>
      new PerformanceObserver(resolve).observe({ type, buffered: true }),
    );
    await new Promise((resolve) => setTimeout(resolve));
    await new Promise((resolve) => requestIdleCallback(resolve, { timeout: 1000 }));
  }, type);

async function useEverything(page) {
  for (const text of ['Join', 'Agree', 'Out', 'Own', 'Partner', 'Mail', 'Guide']) {
    await page.getByText(text, { exact: true }).click({ position: { x: 3, y: 5 } });
  }
  // Playwright's own click trips over the field named getAttribute.
  await page.evaluate(() => document.querySelectorAll('form button').forEach((it) => it.click()));
}

test('tags, links, downloads and forms become events, without queries or input', async () => {
  const site = await addSite({ ...everything, hosts: ['partner.localhost'] });
  site.pages['/'] = site.tag + body;
  const page = await site.visitWithParts('/');
  await useEverything(page);

  expect(await eventsOf(page)).toEqual([
    ['signup', { plan: '<b>pro', seats: '3' }],
    ['agree', {}],
    ['Outbound link', { url: 'http://other.localhost/page' }],
    ['Download', { url: 'http://other.localhost/Guide.PDF' }],
    ['Form submission', { form: 'contact' }],
    ['quote', {}],
  ]);
  await eventually(() => site.stats('events { totals { count sum(property: "seats") } }')).toEqual({
    events: { totals: { count: 6, sum: 3 } },
  });
});

test('only what is switched on is sent', async () => {
  const site = await addSite({ trackDownloads: true });
  site.pages['/'] = site.tag + body;
  const page = await site.visitWithParts('/?q=mug');
  await useEverything(page);
  expect((await eventsOf(page)).map(([name]) => name)).toEqual(['Download']);
});

test('searches and missing pages are noticed, also in a single-page app', async () => {
  const site = await addSite(everything);
  const page = await site.visitWithParts('/?q=&s=+Green+Mug');
  await page.evaluate(() => history.replaceState(null, '', '/?q=lamp'));
  await eventually(async () => (await eventsOf(page)).length).toBe(2);
  await page.evaluate(() => {
    history.pushState(null, '', '/gone');
    document.head.insertAdjacentHTML('beforeend', '<meta name="footfall:page-type" content="404">');
  });
  await eventually(() => eventsOf(page)).toEqual([
    ['Site search', { term: 'green mug' }],
    ['Site search', { term: 'lamp' }],
    ['Page not found', { path: '/gone' }],
  ]);

  site.pages['/missing'] = (_request, response) =>
    response.writeHead(404, { 'content-type': 'text/html' }).end(site.tag);
  await page.goto(site.url('/missing'));
  await eventually(() => eventsOf(page)).toEqual([['Page not found', { path: '/missing' }]]);
});

test('web vitals are measured for the page that was loaded, and sent when it is left', async () => {
  const site = await addSite({ trackWebVitals: true });
  site.pages['/'] = `${site.tag}<div id="gap"></div><h1>A large heading</h1>
    <button onclick="for (const end = performance.now() + 250; performance.now() < end; );">Slow</button>`;
  const page = await site.visitWithParts('/');
  await observed(page, 'largest-contentful-paint');
  await page.evaluate(() => (document.querySelector('#gap').style.height = '200px'));
  await observed(page, 'layout-shift');
  await page.getByText('Slow').click();
  await observed(page, 'event');
  await page.evaluate(() => history.pushState(null, '', '/a'));
  await eventually(() => site.pageviews()).toEqual({ '/': 1, '/a': 1 });
  expect((await sent(page)).filter(({ vitals }) => vitals)).toEqual([]);

  await setHidden(page, true);
  const rows = async () =>
    (
      await site.stats(
        'webVitals { breakdown { nodes { keys vitals { lcp { p75 } inp { p75 } cls { p75 } } } } }',
      )
    ).webVitals.breakdown.nodes;
  await eventually(async () => (await rows()).map(({ keys }) => keys)).toEqual([['/', 'desktop']]);
  const [{ vitals }] = await rows();
  expect(vitals.lcp.p75).toBeGreaterThan(0);
  expect(vitals.inp.p75).toBeGreaterThanOrEqual(248);
  expect(vitals.cls.p75).toBeGreaterThan(0);
});

test('web vitals are not sent once consent is withdrawn', async () => {
  const site = await addSite({ trackWebVitals: true });
  site.pages['/'] = `${site.tag}<h1>A large heading</h1>`;
  const page = await site.visitWithParts('/');
  await observed(page, 'largest-contentful-paint');
  await page.evaluate(() => footfall.consent(false));
  await setHidden(page, true);
  expect((await sent(page)).map(({ vitals }) => vitals)).toEqual([undefined]);
});
