import { zipSync } from 'fflate';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { importLog } from '../../server/imports/access-log/import-log.ts';
import { Refusal } from '../../server/shared/errors.ts';
import { importsOf, plausibleExport } from '../support/imports.ts';
import { sellerOn } from '../support/marketplace.ts';
import { accessLog, burstDump, sellerFiles, umamiExport } from './fuzz-samples.ts';
import { createFuzzer, RUNS, startWatchedServer, TIMEOUT } from './fuzz.ts';

vi.setConfig({ testTimeout: TIMEOUT });

const march = { from: '2025-03-01', to: '2025-03-31' };
let server;

beforeAll(async () => {
  server = await startWatchedServer({ now: () => Date.parse('2025-06-01T12:00:00Z') });
});
afterAll(() => server.close());

/**
 * Gives `add` the sample's files with one of them spoilt, some in their gzip or zip. `add` says
 * whether they were taken. Both outcomes must occur, or the sample would test little.
 */
async function fuzz(sampleOf, add) {
  const { random, pick, mutateBytes, mutateText } = createFuzzer();
  const packers = [
    Buffer.from,
    gzipSync,
    (text) => zipSync({ 'a.csv': Buffer.from(text) }, { mtime: '2025-01-01' }),
  ];
  expect(await add(sampleOf(0))).toBe(true);
  const outcomes = new Set();
  for (let run = 1; run <= RUNS; run++) {
    const files = { ...sampleOf(run) };
    const name = pick(Object.keys(files));
    files[name] = random(6) ? mutateText(files[name]) : mutateBytes(pick(packers)(files[name]));
    const outcome = await add(files).catch((error) => error);
    expect.soft(outcome, JSON.stringify(files[name])).toBeTypeOf('boolean');
    server.expectNoFault(files[name]);
    outcomes.add(outcome);
  }
  expect(outcomes).toEqual(new Set([true, false]));
}

async function expectReports({ domain }, selection = 'totals { pageviews }') {
  const stats = await server.stats(domain, march, `lag { pendingHits } ${selection}`);
  server.expectNoFault('reporting');
  expect(stats.lag?.pendingHits ?? 0).toBe(0);
  expect((stats.imported ?? stats).totals.pageviews).toBeGreaterThan(0);
}

test('access logs', async () => {
  const site = await server.addSite();
  const path = join(server.directory, 'access.log');
  const noWait = async () => undefined;
  const destination = { ...server.app, waitForRoom: noWait, settle: noWait };
  await fuzz(
    () => ({ log: accessLog(site.domain) }),
    async ({ log }) => {
      await writeFile(path, log);
      return importLog(destination, { site, path, onRead: noWait }).then(
        () => true,
        (error) => (error instanceof Refusal ? false : error),
      );
    },
  );
  await expectReports(site);
});

test.each([
  ['burst', () => ({ 'a.sql': burstDump }), undefined],
  ['umami', umamiExport, undefined],
  ['plausible', () => plausibleExport, 'imported { totals { pageviews bounceRate } }'],
])('%s exports', async (source, sampleOf, selection) => {
  const site = await server.addSite();
  const imports = importsOf(server, site);
  await fuzz(sampleOf, async (files) => {
    const { state, error } = await imports.add(source, files);
    if (state === 'INTERRUPTED') throw new Error(error);
    return state === 'FINISHED';
  });
  await expectReports(site, selection);
});

test('seller files', async () => {
  const seller = await sellerOn(server);
  await fuzz(
    (run) => ({ report: sellerFiles[run % sellerFiles.length] }),
    async ({ report }) => {
      const { status } = await seller.upload(report);
      expect([200, 400, 413, 422]).toContain(status);
      return status === 200;
    },
  );
  for (const marketplace of ['US', 'DE']) {
    const { errors } = await seller.ask('rows { key total }', { marketplace, range: march });
    server.expectNoFault(marketplace);
    expect(errors).toBeUndefined();
  }
});
