import { gzipSync } from 'node:zlib';
import { strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { ONE, parseAmount } from '../../server/marketplace/files/numbers.ts';
import { limits } from '../../server/shared/limits.ts';
import {
  cellsOf,
  csv,
  germanRows,
  ledgerHeader,
  read,
  readAll,
  transactionsHeader,
  usOrder,
  usTransactions,
} from '../support/seller-files.ts';

const german = csv(...germanRows);

/** Padded, quoted only where it must be, and with numbers as Excel shows them. */
const asExcel = (separator: string) =>
  cellsOf([...germanRows, '', ''])
    .map((cells) =>
      Array.from({ length: 16 }, (_, column) => cells[column] ?? '')
        .map((cell) => cell.replace(/^1\.(\d{3},\d)0$/, '1$1').replace('12345678901', '1,23E+10'))
        .map((cell) => (cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell))
        .join(separator),
    )
    .join('\r\n');

test.each<[string, () => string | Uint8Array | Promise<Buffer>]>([
  ['with a byte-order mark', () => `\ufeff${german}`],
  ['in UTF-16', () => iconv.encode(german, 'utf16-be', { addBOM: true })],
  ['with old Mac line ends', () => german.replaceAll('\n', '\r')],
  ['with a separator line', () => `sep=;\n${asExcel(';')}`],
  ['by German Excel', () => iconv.encode(asExcel(';'), 'windows-1252')],
  ['as Unicode text', () => iconv.encode(asExcel('\t'), 'utf16-le', { addBOM: true })],
  [
    'with its columns reversed',
    () => csv(...cellsOf(germanRows).map((row) => row.reverse().join('|'))),
  ],
  ['as a workbook', () => writeWorkbook(cellsOf(germanRows)).toBuffer()],
  ['gzipped', () => gzipSync(german)],
  [
    'zipped on a Mac',
    () => zipSync({ 'a.csv': strToU8(german), '__MACOSX/._a.csv': strToU8('x') }),
  ],
])('a report saved %s reads the same', async (_, save) => {
  const [saved, clean] = [await read(await save()), await read(german)];
  expect(saved.total).toBe('1214.50');
  expect(saved.facts).toEqual(clean.facts);
  expect(saved.products).toEqual([{ marketplace: 'DE', sku: '007', title: 'Größe 12", grün' }]);
});

test('a zip may hold several reports, in any form', async () => {
  const files = await readAll(
    zipSync({
      'de.xlsx': await writeWorkbook(cellsOf(germanRows)).toBuffer(),
      'more/us.gz': gzipSync(usTransactions(usOrder)),
    }),
  );
  expect(files).toMatchObject([
    { name: 'report/de.xlsx', total: '1214.50' },
    { name: 'report/more/us.gz', total: '1010.25' },
  ]);
});

test('a stray byte spoils only itself, and the seller is told', async () => {
  const content = Buffer.from(german.replace('grün', 'grün~'));
  content[content.indexOf('~')] = 0xc3;
  const { products, notes } = await read(content);
  expect(products[0]?.title).toBe('Größe 12", grün\ufffd');
  expect(notes.join()).toContain('not valid UTF-8');
});

test("the ads console's workbook has inline strings, serial dates and a false size", async () => {
  const cell = (value: string, column: number, row: number) =>
    /^[\d.]+$/.test(value)
      ? `<c r="${'ABCDEF'[column]}${row}"><v>${value}</v></c>`
      : `<c r="${'ABCDEF'[column]}${row}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const rows = cellsOf([
    'Date|Portfolio name|Currency|Advertised SKU|Spend|7 Day Total Sales (₹)',
    '43862.0||INR|MUG|1.234|0.0',
  ]).map(
    (cells, n) => `<row r="${n + 1}">${cells.map((v, c) => cell(v, c, n + 1)).join('')}</row>`,
  );
  const parts = unzipSync(await writeWorkbook([['a']]).toBuffer());
  parts['xl/worksheets/sheet1.xml'] = strToU8(
    `<worksheet><dimension ref="A1"/><sheetData>${rows.join('')}</sheetData></worksheet>`,
  );
  expect((await read(zipSync(parts))).facts).toMatchObject([
    { marketplace: 'IN', when: '2020-02-01', values: { 'adSpend:products': '-1.2340' } },
  ]);
});

test('a long file is read to its end, where its encoding and date order first show', async () => {
  const rows = Array.from({ length: 6000 }, (_, n) => `01/02/2025||S${n}|Mug|SELLABLE|1|DE`);
  const content = csv(ledgerHeader, ...rows, '13/02/2025||Z|Größe|SELLABLE|1|DE');
  const file = await read(iconv.encode(content, 'windows-1252'));
  expect(file.sums).toEqual({ inventory: 6001 });
  expect(file.facts[0]?.when).toBe('2025-02-01');
  expect(file.products.at(-1)?.title).toBe('Größe');
});

test.each<[string, number, ('.' | ',')?]>([
  ['1,545', 1545],
  ['1,545', 1.545, ','],
  ['1.545', 1545, ','],
  ['0,545', 0.545],
  ['1.234.567', 1_234_567],
  ["1'234.50", 1234.5],
  ['($12.30)', -12.3],
  ['-CA$1.10', -1.1],
  ['12,30-', -12.3],
  ['1 234,56 EUR', 1234.56],
  ['0.30000000000000004', 0.3],
  ['0.99999', 1],
  ['１，２００．５', 1200.5],
  [' - ', 0],
  ['1,2,3', NaN],
  ['1.23E+10', NaN],
  ['12%', NaN],
  ['#REF!', NaN],
  ['12 PCS', NaN],
])('the amount %j is %d', (text, amount, mark) => {
  expect(parseAmount(text.trim(), mark) / ONE).toBe(amount);
});

describe('a refusal names the place and the cause', () => {
  const changed = (from: string, to: string) => usTransactions(usOrder, usOrder.replace(from, to));

  test.each([
    [
      changed('-9.50', '-9.51'),
      'line 4, column "total": the row\'s amounts add up to 1010.24, not',
    ],
    [changed('-9.50', 'n/a'), 'report, line 4, column "fba fees": "n/a" is not a number.'],
    [changed('|2|', '|2.5|'), 'line 4, column "quantity": "2.5" is not a whole number'],
    [
      changed('Mar 3', 'Feb 30'),
      'line 4, column "date/time": "Feb 30, 2025 11:30:00 PM PST" is not',
    ],
    [changed('PST', 'XYZ'), 'has an unknown time zone'],
    [changed('1,010.25', '1,010.25|9'), 'line 4: it has 20 cells, but the header has 19'],
    [changed('|0|1,010.25', ''), 'line 4, column "total": the row ends before it'],
    [usTransactions(usOrder).slice(0, -4), 'line 3: a quote is never closed'],
    [csv(transactionsHeader.replace('|quantity', '')), 'line 1: the column "quantity" is missing'],
    [csv(`${transactionsHeader}|total`), 'column "total": two columns have this name'],
    ['settlement-id\tprice-type\n', 'download Flat File V2'],
    ['Entity,Campaign ID,Spend\n', 'is an ads bulk sheet'],
    ['name,age\nAnna,3\n', 'is not a report that Footfall reads'],
    ['\n', 'report is empty'],
    ['[{"cost": 1', 'the JSON is broken'],
    ['%PDF-1.7', 'is a PDF'],
    [gzipSync(german).subarray(0, 200), 'the gzip data is cut short'],
    [zipSync({ a: strToU8(german) }).subarray(0, 200), 'the zip is damaged'],
    [zipSync({ a: zipSync({ b: strToU8(german) }) }), 'report/a is a zip inside a zip'],
    [zipSync({ 'xl/workbook.xml': strToU8('<') }), 'the workbook is damaged'],
  ])('%#', async (content, message) => {
    await expect(read(content)).rejects.toMatchObject({
      code: 'BAD_USER_INPUT',
      message: expect.stringContaining(message),
    });
  });

  const inEuros = csv('All amounts in EUR', transactionsHeader, usOrder.replace('amazon.com', ''));
  test.each([
    [inEuros, undefined, 'does not say which marketplace'],
    [inEuros, 'US', 'not the currency of the US marketplace'],
    [german, 'FR', 'for the DE marketplace, not for FR'],
  ] as const)('about the marketplace, %#', async (content, marketplace, message) => {
    await expect(read(content, { marketplace })).rejects.toMatchObject({
      field: ['marketplace'],
      message: expect.stringContaining(message),
    });
  });
});

describe('past a limit', () => {
  const twoFiles = zipSync({ a: strToU8(german), b: strToU8(german) }, { level: 9 });

  test.each([
    ['sellerFileRowBytes', 100, () => german, 'line 2: it is longer than'],
    ['sellerFileRows', 1, () => german, 'has over 1 rows'],
    ['sellerArchiveFiles', 1, () => twoFiles, 'holds more than 1 files'],
    ['sellerFileWholeBytes', twoFiles.length, () => twoFiles, 'import its files one by one'],
    ['sellerFileWholeBytes', 500, () => gzipSync(`[{}${' '.repeat(500)}]`), 'a shorter period'],
    ['sellerWorkbookBytes', 500, () => writeWorkbook([['a']]).toBuffer(), 'save it as CSV'],
  ] as const)('%s of %d', async (name, limit, content, message) => {
    const usual = limits[name];
    limits[name] = limit;
    try {
      await expect(readAll(await content())).rejects.toMatchObject({
        code: 'LIMIT_EXCEEDED',
        message: expect.stringContaining(message),
      });
    } finally {
      limits[name] = usual;
    }
  });
});
