import { expect, test } from 'vitest';
import { cookiesOf } from './connector.ts';

export const SETTINGS = '/wp-admin/options-general.php?page=footfall';

/** Presses a button of the page, and gives the notices that come back. */
export async function press(page, name) {
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name }).click()]);
  return (await page.locator('.wrap .notice p').allInnerTexts()).join('\n');
}

export function settingsTests(connect) {
  test('the page names what is wrong, connects, and reports what the site runs', async () => {
    const shop = await connect({ plugins: ['woocommerce', 'crm'], isSetUp: false });
    const page = await shop.newPage('admin');
    await page.goto(shop.url(SETTINGS));
    const save = async (server, key) => {
      await page.getByLabel('Server').fill(server);
      await page.getByLabel('Ingest key').fill(key);
      return press(page, 'Save and test');
    };

    expect(await page.getByLabel('Domain in Footfall').inputValue()).toBe(shop.domain);
    expect(await save('ftp://127.0.0.1', shop.key)).toContain('must be an address');
    expect(await save(`${shop.serverUrl}/health`, shop.key)).toContain('Not connected.');
    expect(await save(shop.serverUrl, '')).toContain('Enter an ingest key for this server.');
    expect(await save(shop.serverUrl, 'wrong')).toContain('Not connected.');
    expect(await save(`${shop.serverUrl}/`, ` ${shop.key} `)).toBe('Connected to Footfall.');
    expect(await save(shop.serverUrl, '')).toBe('Connected to Footfall.');

    expect(await page.content()).not.toContain(shop.key);
    expect(await page.innerText('#integrations')).toBe(
      'WooCommerce, WooCommerce Payments, My <b>CRM</b>',
    );
    const { connector } = await shop.read(`connector {
      version checkoutPage shopPage currency loadsEcommerce lastError integrations { key }
    }`);
    expect(connector).toEqual({
      version: '0.1.0',
      checkoutPage: '/checkout',
      shopPage: '/shop',
      currency: 'USD',
      loadsEcommerce: true,
      lastError: null,
      integrations: [{ key: 'woocommerce' }, { key: 'woocommerce-payments' }, { key: 'my-crm' }],
    });

    const isLoaded = "return defined('MY_CRM_INTEGRATION_LOADED');";
    expect(await shop.php(isLoaded, await cookiesOf(page))).toBe(true);
    expect(await shop.php(isLoaded)).toBe(false);
  });

  test('an editor cannot open the page, and a form without its nonce saves nothing', async () => {
    const shop = await connect();
    const editor = await shop.newPage('editor');
    expect((await editor.goto(shop.url(SETTINGS))).status()).toBe(403);

    const admin = await shop.newPage('admin');
    await admin.goto(shop.url(SETTINGS));
    await admin.getByLabel('Domain in Footfall').fill('other.example');
    await admin.locator('#_wpnonce').evaluate((field) => field.remove());
    await press(admin, 'Save and test');

    expect(await admin.innerText('body')).toContain('expired');
    expect(await shop.php('return Footfall\\Settings::load()->site;')).toBe(shop.domain);
  });

  test('uninstalling leaves no table, option or event', async () => {
    const shop = await connect();
    const remains = `global $wpdb; return [
      ...$wpdb->get_col("SHOW TABLES LIKE '%footfall%'"),
      ...$wpdb->get_col("SELECT option_name FROM wp_options WHERE option_name LIKE 'footfall%'"),
      ...array_filter(['footfall_sync'], 'wp_next_scheduled'),
    ];`;
    const admin = "require_once ABSPATH . 'wp-admin/includes/plugin.php';";
    expect(await shop.php(remains)).toEqual(
      expect.arrayContaining(['wp_footfall_queue', 'footfall_settings', 'footfall_sync']),
    );
    await shop.php(`${admin} deactivate_plugins('footfall/footfall.php');`);
    await shop.php(`${admin} uninstall_plugin('footfall/footfall.php');`);
    expect(await shop.php(remains)).toEqual([]);
  });
}
