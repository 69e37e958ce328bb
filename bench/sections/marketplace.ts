import { strictEqual } from 'node:assert';
import { execFile } from 'node:child_process';
import { openAsBlob } from 'node:fs';
import { appendFile, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DAY, isoDay } from '../../server/shared/clock.ts';
import { packagePath } from '../../server/shared/package-path.ts';
import { DOMAIN } from '../data-set.ts';
import { panels } from '../panels.ts';
import type { Section } from '../section.ts';
import { peakMegabytes, withServer, type Server } from '../servers.ts';
import { timed } from '../timing.ts';

const PRODUCTS = 2000;
const DAYS = 730;
const START = Date.UTC(2023, 0, 1);
const MOST_ROWS = 1_000_000;
const PRINT_PEAK = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

const productOf = (row: number): number => (row * 7919) % PRODUCTS;
const priceOf = (product: number): number => 10 + (product % 40);
const perProduct = (line: (product: number) => string): string =>
  Array.from({ length: PRODUCTS }, (_, product) => `${line(product)}\n`).join('');

const report = (selection: string): string => `{ site(domain: "${DOMAIN}") {
  marketplaceReport(input: { marketplace: UK, granularity: MONTHLY,
    range: { from: "${isoDay(START)}", to: "${isoDay(START + (DAYS - 1) * DAY)}" } }) { ${selection} }
} }`;

/** Writes a transaction report of one-unit orders, and returns their sales. */
async function writeTransactions(path: string, rows: number): Promise<number> {
  let lines = `"All amounts in GBP, unless specified"
date/time,settlement id,type,order id,sku,description,quantity,marketplace,product sales,selling fees,fba fees,other transaction fees,other,total\n`;
  let sales = 0;
  for (let row = 0; row < rows; row++) {
    const time = new Date(START + Math.floor((row / rows) * DAYS * DAY)).toUTCString().slice(5, 25);
    const [product, price] = [productOf(row), priceOf(productOf(row))];
    sales += price;
    lines += `${time} UTC,1,Order,203-${row},SKU-${product},Product ${product},1,amazon.co.uk,${price}.00,-1.50,-2.50,0,0,${price - 4}.00\n`;
    if (lines.length < 1_000_000) continue;
    await appendFile(path, lines);
    lines = '';
  }
  await appendFile(path, lines);
  return sales;
}

/** Runs the built command, and returns its peak memory in megabytes. */
async function footfall(directory: string, ...args: string[]): Promise<number> {
  const { stderr } = await promisify(execFile)(
    process.execPath,
    ['--import', PRINT_PEAK, packagePath('dist/cli.js'), ...args],
    { env: { ...process.env, FOOTFALL_DATA: directory } },
  );
  return (Number(/peak (\d+)\s*$/.exec(stderr)?.[1]) * 1024) / 1e6;
}

/** From the file to the first answer, which includes summing the rows up by day. */
async function measureImport(directory: string, rows: number) {
  await footfall(directory, 'site', 'add', DOMAIN);
  const path = join(directory, 'transactions.csv');
  const sales = await writeTransactions(path, rows);
  const began = performance.now();
  const peaks = [
    await footfall(directory, 'import', 'marketplace', path, '--site', DOMAIN),
    await footfall(directory, 'query', report('currency')),
  ];
  return { path, sales, seconds: (performance.now() - began) / 1000, peak: Math.max(...peaks) };
}

/** The peak memory of a server that takes the file as the dashboard sends it, and reports on it. */
async function measureUpload(directory: string, path: string): Promise<number> {
  await footfall(directory, 'site', 'add', DOMAIN);
  return withServer(directory, async (server) => {
    const response = await fetch(`${server.url}/marketplace/upload?site=${DOMAIN}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${server.token}` },
      body: await openAsBlob(path),
    });
    if (!response.ok) throw new Error(await response.text());
    await server.graphql(report('currency'));
    return peakMegabytes(server);
  });
}

/** A cost for each product, and a count of its stock at the end of each month. */
async function addCostsAndStock(directory: string): Promise<void> {
  const [costs, ledger] = [join(directory, 'costs.csv'), join(directory, 'ledger.csv')];
  await writeFile(costs, `SKU,Unit cost\n${perProduct((it) => `SKU-${it},3.25`)}`);
  await writeFile(
    ledger,
    'Date,FNSKU,ASIN,MSKU,Disposition,Starting Warehouse Balance,Ending Warehouse Balance,Location\n',
  );
  for (let month = 0; month < 24; month++) {
    const date = `${String((month % 12) + 1).padStart(2, '0')}/${2023 + Math.floor(month / 12)}`;
    const line = (it: number): string => `${date},X${it},B0${1e7 + it},SKU-${it},SELLABLE,0,90,GB`;
    await appendFile(ledger, perProduct(line));
  }
  const options = ['--site', DOMAIN, '--marketplace', 'UK'];
  await footfall(directory, 'import', 'marketplace', costs, ledger, ...options);
}

async function timeReports(server: Server, sales: number) {
  interface Answer {
    site: { marketplaceReport: { rows: { key: string; total: string }[] } };
  }
  const monthly = await timed(() => server.graphql<Answer>(report('rows { key values total }')));
  const { rows } = monthly.answer.site.marketplaceReport;
  strictEqual(rows.find(({ key }) => key === 'totalSalesMoney')?.total, `${sales}.00`);
  const byProduct = `row(key: "pnl") { products(first: ${PRODUCTS}) { nodes { id values } } }`;
  const expanded = await timed(() => server.graphql(report(byProduct)));
  return { monthly: monthly.milliseconds, expanded: expanded.milliseconds };
}

/** A seller with 2,000 products over two years, and as many rows as there are hits, up to a million. */
export const marketplaceSection: Section = async ({ directory, dataSet }) => {
  const { end } = dataSet;
  const hits = dataSet.hits * dataSet.copies;
  const rows = Math.min(Math.round(hits / 10_000) * 10_000 || 10_000, MOST_ROWS);
  const scratch = await mkdtemp(join(tmpdir(), 'footfall-bench-'));
  try {
    const seller = join(scratch, 'all');
    const tenth = await measureImport(join(scratch, 'tenth'), rows / 10);
    const all = await measureImport(seller, rows);
    const uploadPeak = await measureUpload(join(scratch, 'upload'), all.path);
    await addCostsAndStock(seller);
    const times = await withServer(seller, (server) => timeReports(server, all.sales));

    const range = `{ from: "${isoDay(end - 365 * DAY)}", to: "${isoDay(end - DAY)}" }`;
    const pages = panels.find(({ name }) => name === 'pages')?.selection;
    const query = `{ site(domain: "${DOMAIN}") { stats(range: ${range}) { ${pages} } } }`;
    const topPages = await withServer(directory, (server) => timed(() => server.graphql(query)));
    return {
      figures: {
        marketplaceRows: rows,
        marketplaceImportSeconds: all.seconds,
        marketplaceImportRatio: all.seconds / tenth.seconds,
        marketplaceImportMegabytes: all.peak,
        marketplaceUploadMegabytes: uploadPeak,
        marketplaceReportMs: times.monthly,
        marketplaceExpandMs: times.expanded,
        marketplaceReportRatio: times.monthly / topPages.milliseconds,
      },
    };
  } finally {
    await rm(scratch, { recursive: true });
  }
};
