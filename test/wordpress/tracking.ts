import { expect, test } from 'vitest';
import { eventually } from '../support/browser.ts';
import { goalsOf } from '../support/goals.ts';
import { cookiesOf, FIVE_MINUTES } from './connector.ts';

const total = async (shop, metric, filter?) =>
  (await shop.stats(`totals { ${metric} }`, filter)).totals[metric];
const pageviews = (shop, filter?) => total(shop, 'pageviews', filter);
const trackerTags = (page) => page.locator('script[src*="footfall.js"]').count();

async function addHookGoal(shop, hook) {
  const id = await goalsOf(shop.server, shop.domain).add({ type: 'HOOK', hook });
  await shop.cron(FIVE_MINUTES);
  return id;
}

export function trackingTests(connect) {
  test('a page visit and a do_action become a goal completion', async () => {
    const shop = await connect();
    const goalId = await addHookGoal(shop, 'form_sent');
    const page = await shop.newPage();
    await page.goto(shop.url('/contact/'));
    await eventually(() => pageviews(shop, { pageId: '20', pageType: 'page' })).toBe(1);

    const fire = "do_action('form_sent'); do_action('form_sent'); do_action('no_goal');";
    await shop.php(fire, await cookiesOf(page));
    await shop.php(fire);
    await shop.php(fire, 'footfall_uid=not%20an%20id');
    await shop.php(fire, 'footfall_uid=never-seen');
    expect(await shop.waiting()).toBe(2);
    await shop.cron();

    expect(await total(shop, 'conversions', { goalId })).toBe(1);
    expect(await shop.waiting()).toBe(0);
    expect(await shop.php('return Footfall\\Status::problem();')).toBeNull();
  });

  test('a goal on a filter leaves its value alone', async () => {
    const shop = await connect();
    await addHookGoal(shop, 'price');
    expect(await shop.php("return apply_filters('price', 12);", 'footfall_uid=v')).toBe(12);
    expect(await shop.waiting()).toBe(1);
  });

  test('an excluded role gets no tracker and fires no hook', async () => {
    const shop = await connect();
    await addHookGoal(shop, 'form_sent');
    for (const [user, expected] of Object.entries({ editor: 0, subscriber: 1 })) {
      const page = await shop.newPage(user);
      await page.goto(shop.url('/contact/'));
      await shop.php("do_action('form_sent');", `footfall_uid=v; ${await cookiesOf(page)}`);
      expect([await trackerTags(page), await shop.waiting()]).toEqual([expected, expected]);
    }
  });

  test('pages carry their id and type', async () => {
    const shop = await connect({ plugins: ['woocommerce'] });
    const page = await shop.newPage();
    const expected = {
      '/checkout/': ['22', 'checkout'],
      '/shop/': ['21', 'shop'],
      '/hello-world/': ['1', 'post'],
      '/': ['front-page'],
      '/nowhere/': ['404'],
    };
    for (const [path, labels] of Object.entries(expected)) {
      await page.goto(shop.url(path));
      const tags = page.locator('meta[name^="footfall:"]');
      expect(await tags.evaluateAll((all) => all.map((tag) => tag.content))).toEqual(labels);
    }
  });

  test('the WP Consent API decides, also where Complianz is active', async () => {
    const shop = await connect({ plugins: ['consent-api', 'complianz'] });
    await addHookGoal(shop, 'form_sent');
    const page = await shop.newPage();
    await page.goto(shop.url('/contact/'));
    expect(await trackerTags(page)).toBe(0);
    await page.evaluate("findRegion(); wp_set_consent('marketing', 'allow')");
    expect(await trackerTags(page)).toBe(0);

    await page.evaluate("wp_set_consent('statistics', 'allow')");
    await eventually(() => pageviews(shop)).toBe(1);
    const visitor = await page.evaluate('footfall.visitor()');
    await page.reload();
    await page.evaluate('findRegion()');
    await eventually(() => pageviews(shop)).toBe(2);
    expect(await page.evaluate('footfall.visitor()')).toBe(visitor);
    await shop.php("do_action('form_sent');", await cookiesOf(page));
    expect(await shop.waiting()).toBe(1);

    await page.evaluate("wp_set_consent('statistics', 'deny')");
    expect(await cookiesOf(page)).not.toContain('footfall_uid');
    await shop.php("do_action('form_sent');", `footfall_uid=${visitor}; ${await cookiesOf(page)}`);
    expect(await shop.waiting()).toBe(1);
    expect(
      await shop.php(
        "return apply_filters('wp_consent_api_registered_footfall/footfall.php', false);",
      ),
    ).toBe(true);
  });

  test('Complianz holds the tracker back, unless the site is cookieless', async () => {
    const shop = await connect({ plugins: ['complianz'], settings: { waitForConsent: true } });
    const { connector } = await shop.read('connector { integrations { key } }');
    expect(connector.integrations).toEqual([{ key: 'complianz' }]);
    const page = await shop.newPage();
    await page.goto(shop.url('/contact/'));
    expect(await trackerTags(page)).toBe(0);
    await page.evaluate("accept('statistics')");
    await eventually(() => pageviews(shop)).toBe(1);

    await shop.php(
      '$settings = Footfall\\Settings::load(); $settings->isCookieless = true; $settings->save();',
    );
    const stranger = await shop.newPage();
    await stranger.goto(shop.url('/contact/'));
    expect(await trackerTags(stranger)).toBe(1);
  });

  test("the scripts are on WP Rocket's lists of exclusions", async () => {
    const shop = await connect();
    for (const filter of ['minify_excluded_external_js', 'exclude_js', 'delay_js_exclusions']) {
      expect(await shop.php(`return apply_filters('rocket_${filter}', ['other.js']);`)).toEqual([
        'other.js',
        '/footfall.js',
        '/wp-content/plugins/footfall/assets/consent.js',
      ]);
    }
  });
}
