import { parse } from 'csv-parse/sync';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { csvOf, importsOf } from '../support/imports.ts';
import { startServer } from '../support/server.ts';

const samples = process.env.FOOTFALL_SAMPLES;
if (!samples) throw new Error('Set FOOTFALL_SAMPLES to the folder of samples.');
const read = (...path) => readFileSync(join(samples, ...path));

let server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.close());

test("each table of Plausible's sample export adds up to its file", async () => {
  const site = await server.addSite();
  const names = readdirSync(join(samples, 'plausible'));
  const files = Object.fromEntries(names.map((name) => [name, read('plausible', name)]));
  expect(await importsOf(server, site).add('plausible', files)).toMatchObject({
    state: 'FINISHED',
    added: 9,
    extras: { rows: 81 },
    notes: [expect.stringContaining('imported_custom_events')],
  });

  const sum = (rows, column) => rows.reduce((total, row) => total + Number(row[column]), 0);
  function sumsOf(table) {
    const rows = parse(files[names.find((name) => name.startsWith(`imported_${table}_2`))], {
      columns: true,
    });
    const visits = ['visits', 'entrances', 'exits'].find((column) => column in rows[0]);
    return ['visitors', visits, 'pageviews'].map((column) => sum(rows, column));
  }
  const fields = ['summedVisitors', 'sessions', 'pageviews'];
  const history = async (selection) =>
    (
      await server.stats(
        site.domain,
        { from: '2023-01-01', to: '2024-12-31' },
        `imported { ${selection} }`,
      )
    ).imported;

  expect(Object.values((await history(`totals { ${fields} }`)).totals)).toEqual(sumsOf('visitors'));
  const dimensions = {
    pages: 'PAGE_URL',
    entry_pages: 'ENTRY_PAGE',
    exit_pages: 'EXIT_PAGE',
    sources: 'REFERRER',
    locations: 'COUNTRY_CODE',
    devices: 'DEVICE',
    browsers: 'BROWSER',
    operating_systems: 'PLATFORM',
  };
  for (const [table, by] of Object.entries(dimensions)) {
    const { nodes } = (
      await history(`breakdown(by: ${by}) { nodes { key metrics { ${fields} } } }`)
    ).breakdown;
    const metrics = nodes.map((node) => node.metrics);
    expect(
      fields.map((field) => sum(metrics, field)),
      table,
    ).toEqual(sumsOf(table));
    expect(nodes.filter(({ key }) => key).length, table).toBeGreaterThan(1);
  }
});

test("a row under Umami's own header is read, with nulls in all else", async () => {
  const site = await server.addSite();
  const [columns] = parse(read('umami-export-header.csv'));
  const row = {
    session_id: 's',
    event_id: 'e',
    hostname: site.domain,
    url_path: '/docs',
    referrer_domain: 'bing.com',
    utm_source: 'ads',
    os: 'Mac OS',
    region: 'US-CA',
    country: 'US',
    event_type: 1,
    created_at: '2025-03-01 23:59:59',
  };
  expect(columns).toEqual(expect.arrayContaining(Object.keys(row)));
  const text = csvOf([{ ...Object.fromEntries(columns.map((name) => [name, null])), ...row }]);
  await importsOf(server, site).add('umami', { 'website_event.csv': text });
  const selection =
    'breakdown(by: [PAGE_URL, REFERRER, SOURCE, PLATFORM, STATE]) { nodes { keys } }';
  expect((await server.stats(site.domain, '2025-03-01', selection)).breakdown.nodes).toEqual([
    { keys: ['/docs', 'bing.com', 'ads', 'macOS', 'US-CA'] },
  ]);
});
