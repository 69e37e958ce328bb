import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { listen } from '../../server/http/server.ts';
import { launchBrowser } from '../support/browser.ts';
import { startServer } from '../support/server.ts';
import { startWordPress } from './wordpress.ts';

export const FIVE_MINUTES = 300;

// The days around now, so that midnight cannot split a test.
const day = (offset) => new Date(Date.now() + offset * 864e5).toISOString().slice(0, 10);
const [from, to] = [day(-1), day(1)];
export const RANGE = `range: { from: "${from}", to: "${to}" }`;

/** One WordPress, one Footfall and one browser. `connect` starts a test with a site of its own. */
export function useConnector() {
  let server, http, browser, wordpress;
  let sites = 0;

  beforeAll(async () => {
    wordpress = await startWordPress();
    server = await startServer();
    // WordPress gets a listener of its own, which a test may stop.
    http = await listen(server.app, 0, '127.0.0.1');
    browser = await launchBrowser();
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(await wordpress.takeLog()).toEqual([]);
  });
  afterAll(async () => {
    await wordpress?.close();
    await browser?.close();
    await http?.close();
    await server?.close();
  });

  return async function connect({ plugins = [], settings = {}, isSetUp = true } = {}) {
    const domain = `shop${++sites}.localhost`;
    const site = await server.addSite({ domain, ...settings });
    const key = await server.addKey(site, 'INGEST');
    const files = ['footfall/footfall', ...plugins].map((name) => `${name}.php`);
    await wordpress.php(`
      global $wpdb;
      $wpdb->query('DROP TABLE IF EXISTS wp_footfall_queue');
      $wpdb->query("DELETE FROM wp_options WHERE option_name RLIKE '^(footfall_|stand_in_|cron$)'");
      update_option('active_plugins', ${JSON.stringify(files)});`);
    if (isSetUp) {
      await wordpress.php(`
        Footfall\\Queue::create();
        Footfall\\Settings::fromForm([
          'server' => '${http.url}', 'site' => '${domain}', 'key' => '${key}', 'excludedRoles' => ['editor'],
        ])->save();`);
      await wordpress.cron();
    }
    const read = async (selection) =>
      (await server.graphql(`{ site(domain: "${domain}") { ${selection} } }`)).site;

    return {
      ...wordpress,
      server,
      domain,
      key,
      serverUrl: http.url,
      read,
      url: (path) => wordpress.url(path, domain),
      waiting: () => wordpress.php('return Footfall\\Queue::countWaiting();'),

      stats: (selection, filter?) => server.stats(domain, { from, to }, selection, filter),

      async orders() {
        const { orders } = await read(`orders(${RANGE}) { nodes {
          id platform visitor status total { amount } tax { amount } refunded { amount }
          revenue { amount } items { productId name quantity price }
        } }`);
        const plain = (order) =>
          Object.fromEntries(
            Object.entries(order).map(([name, value]) => [name, value?.amount ?? value]),
          );
        return orders.nodes.map(plain).sort((a, b) => a.id.localeCompare(b.id));
      },

      async newPage(user?) {
        const context = await browser.newContext();
        const page = await context.newPage();
        if (user) {
          await page.goto(wordpress.url('/wp-login.php?redirect_to=/readme.html', domain));
          // The login page moves the focus on a timer, which would catch typing halfway.
          await page.evaluate((name) => {
            document.forms.loginform.log.value = name;
            document.forms.loginform.pwd.value = 'password';
          }, user);
          await page.click('#wp-submit');
          await page.waitForURL('**/readme.html');
        }
        return page;
      },

      async whileStopped(work) {
        const port = Number(new URL(http.url).port);
        await http.close();
        try {
          await work();
        } finally {
          http = await listen(server.app, port, '127.0.0.1');
        }
      },
    };
  };
}

export const cookiesOf = async (page) =>
  (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
