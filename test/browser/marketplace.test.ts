import { readFile } from 'node:fs/promises';
import type { Browser, Page } from 'playwright-core';
import { readSheet } from 'read-excel-file/node';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually, launchBrowser } from '../support/browser.ts';
import {
  chooseFromMenu,
  expectAccessible,
  openDashboard,
  signInOwner,
  words,
} from '../support/dashboard.ts';
import { startServer, type TestServer } from '../support/server.ts';

let server: TestServer;
let browser: Browser;
let storageState;

beforeAll(async () => {
  [server, browser] = await Promise.all([startServer(), launchBrowser()]);
  storageState = await signInOwner(server.setupLink);
});
afterAll(() => Promise.all([browser.close(), server.close()]));

const csv = (name, ...lines) => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(lines.join('\r\n')),
});

const header =
  'date/time,settlement id,type,order id,sku,description,quantity,marketplace,product sales,selling fees,fba fees,other transaction fees,other,total';
const order = (day, sku, units, sales, fee, total) =>
  `"${day}, 2025 9:00:00 AM PDT",1,Order,${sku}-${units},${sku},,${units},amazon.com,${sales},${fee},0,0,0,${total}`;

const transactions = csv(
  'spring.csv',
  header,
  order('Apr 10', 'MUG-RED', 100, '1200.50', '-180.00', '1020.50'),
  order('Apr 20', 'MUG-BLUE', 2, '30.00', '-4.50', '25.50'),
  order('May 5', 'MUG-RED', 3, '36.00', '-5.40', '30.60'),
  order('May 6', 'SPOON', 1, '5.25', '-0.75', '4.50'),
);
const broken = csv('broken.csv', header, order('May 7', 'SPOON', 1, 'lots', '0', '0'));
const families = csv(
  'business.csv',
  '(Parent) ASIN,(Child) ASIN,Title,SKU',
  'B0MUGS0000,B0MUGRED00,=1+1 red mug,MUG-RED',
  'B0MUGS0000,B0MUGBLUE0,Blue mug,MUG-BLUE',
);
const stock = csv('stock.csv', 'sku,asin,afn-fulfillable-quantity', 'MUG-RED,B0MUGRED00,50');

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const nameCell = (page: Page, name: string) => page.getByRole('rowheader', { name, exact: true });
const line = (page: Page, name: string) =>
  page.getByRole('row').filter({ has: nameCell(page, name) });
const cells = async (page: Page, name: string) =>
  (await line(page, name).getByRole('gridcell').allInnerTexts()).map(words);

async function download(page: Page, button: string): Promise<Buffer> {
  const [saved] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return readFile(await saved.path());
}

async function copy(page: Page): Promise<string[]> {
  await page.keyboard.press('ControlOrMeta+c');
  return (await page.evaluate<string>('navigator.clipboard.readText()')).split(/\r?\n/);
}

test('a seller imports files, explores the grid, copies, exports and undoes', async () => {
  const { domain } = await server.addSite();
  const page = await openDashboard(browser, server.url, {
    storageState,
    permissions: ['clipboard-read'],
    viewport: { width: 1280, height: 1800 },
    expectedError: /status of (400|422)/,
  });
  await page.goto(`/sites/${domain}/marketplace?from=2025-04-01&to=2025-05-31&granularity=monthly`);

  // Each file is asked only what it leaves open.
  await page.getByLabel('Choose files').setInputFiles([transactions, broken, families, stock]);
  const upload = (name) =>
    page.getByRole('list', { name: 'Uploads' }).getByRole('listitem').filter({ hasText: name });
  expect(await upload('broken.csv').getByRole('alert').innerText()).toMatch(
    /line 2, column .product sales.*lots/,
  );
  for (const name of ['business.csv', 'stock.csv']) {
    await upload(name).getByLabel('Which marketplace').selectOption('US');
    await upload(name).getByRole('button', { name: 'Import' }).click();
  }
  await upload('stock.csv').getByLabel('Which day').fill('2025-04-30');
  await page.keyboard.press('Enter');
  const imports = page.getByRole('list', { name: 'Imports' }).getByRole('listitem');
  await eventually(() => imports.count()).toBe(3);
  expect(words(await imports.last().innerText())).toMatch(
    /spring\.csv.* 4 rows.*Apr 10 – May 6, 2025.*Total Sales Money \$1,271\.75.*own total of \$1,081\.10/,
  );

  await page.getByRole('heading', { name: '3 products without a cost' }).waitFor();
  await press(page, 'Set cost of MUG-RED');
  await page.getByLabel('Cost in USD').fill('2.5');
  await press(page, 'Save');
  await page.getByRole('heading', { name: '2 products without a cost' }).waitFor();
  expect(String(await download(page, 'Template'))).toMatch(/US,MUG-RED,2\.50?,/);
  await expectAccessible(page);

  await press(page, 'Table');
  await chooseFromMenu(page, /^Grouping/, 'By parent');
  await eventually(() => cells(page, 'COGS')).toEqual(['-$257.50', '-$250.00', '-$7.50']);
  await eventually(() => cells(page, 'Inventory Balance')).toEqual(['≈ 47', '50', '≈ 47']);
  await nameCell(page, 'Total Sales Money').click();
  const parent = page.locator('[aria-level="2"][aria-expanded="false"]');
  await parent.getByRole('rowheader').click();
  await eventually(() => cells(page, 'Blue mug')).toEqual(['$30.00', '$30.00', '$0.00']);
  await expectAccessible(page);

  await nameCell(page, '=1+1 red mug').last().hover();
  await page.mouse.down();
  await line(page, 'Blue mug').getByRole('gridcell').nth(1).hover();
  await page.mouse.up();
  expect(await copy(page)).toEqual(["'=1+1 red mug\t1236.50\t1200.50", 'Blue mug\t30.00\t30.00']);
  for (const key of ['End', 'Shift+ArrowDown', 'Shift+ArrowLeft']) await page.keyboard.press(key);
  expect(await copy(page)).toEqual(['30.00\t0.00', '0.00\t5.25']);

  await press(page, 'Metrics');
  await page.getByRole('checkbox', { name: 'Ad Sales Money' }).uncheck();
  await press(page, 'Move Money up');
  await press(page, 'Save');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  const sheet = await readSheet(await download(page, 'Export to Excel'));
  expect(sheet.slice(0, 7)).toEqual([
    ['Metric', '2025-04-01 – 2025-04-30', '2025-05-01 – 2025-05-31', 'Total'],
    ['Total Sales Money', 1230.5, 41.25, 1271.75],
    [expect.stringContaining('B0MUGS0000'), 1230.5, 36, 1266.5],
    ['B0MUGRED00 =1+1 red mug', 1200.5, 36, 1236.5],
    ['B0MUGBLUE0 Blue mug', 30, 0, 30],
    ['SPOON', 0, 5.25, 5.25],
    ['Organic Sales Money', 1230.5, 41.25, 1271.75],
  ]);
  expect(sheet.at(-1)).toEqual(['Net Profit', 796, 27.6, 823.6]);

  await press(page, 'Collapse all');
  await nameCell(page, 'Blue mug').waitFor({ state: 'detached' });

  // The filters are in the URL, and the layout is on the server.
  await press(page, 'All products');
  await page.getByRole('checkbox', { name: 'Blue mug' }).check();
  await press(page, 'Show 1 product');
  await chooseFromMenu(page, 'Options', 'Compare with the previous period');
  await page.reload();
  await eventually(() => cells(page, 'Total Sales')).toEqual(['2', '0', '–', '2', '0']);
  const firstNames = async () => (await page.getByRole('rowheader').allInnerTexts()).slice(0, 3);
  await eventually(firstNames).toEqual(['Money', 'Total Sales Money', 'Organic Sales Money']);
  await press(page, 'Metrics');
  await press(page, 'Reset to the default');
  await press(page, 'Save');
  await eventually(firstNames).toEqual(['Quantity', 'Total Sales', 'Ad Sales']);
  await press(page, 'Reset filters');
  await eventually(async () => (await cells(page, 'Total Sales'))[0]).toBe('106');

  await press(page, 'Chart');
  await press(page, 'Customise');
  await press(page, 'Refunds overview');
  await page.getByRole('dialog').getByRole('list').getByText('Total Refunds Money').waitFor();
  await expectAccessible(page);
  await press(page, 'Done');
  expect((await download(page, 'Download image')).toString('latin1', 1, 4)).toBe('PNG');

  await press(page, 'Data');
  await press(page, 'Undo spring.csv');
  await press(page, 'Undo import');
  await eventually(() => imports.count()).toBe(2);
  await press(page, 'Table');
  await eventually(async () => (await cells(page, 'Total Sales'))[0]).toBe('0');
});
