// FOOTFALL_SEED picks other worlds and questions; FOOTFALL_RUNS is how many each world is asked.
import fc from 'fast-check';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { answer } from '../model/answer.ts';
import { addDays, calendarOf } from '../model/calendar.ts';
import { eventAnswer, eventQuestionsAbout, selectionOf } from '../model/event-reports.ts';
import { features, filters, isMoney, metrics } from '../model/feature.ts';
import { checkBehaviour } from '../model/behaviour/check.ts';
import { dimensionKeys, questionsAbout, sweepOf } from '../model/questions.ts';
import { decimals } from '../model/shopping.ts';
import { geoEntry } from '../model/visits.ts';
import { mmdbOf } from '../support/mmdb.ts';
import { startServer } from '../support/server.ts';

const seed = Number(process.env.FOOTFALL_SEED ?? 1);
const numRuns = Number(process.env.FOOTFALL_RUNS ?? 15);
const WORLDS = 4;

const settings = [
  ['America/New_York', '2024-11-03'],
  ['Australia/Lord_Howe', '2024-04-07'],
  ['America/Sao_Paulo', '2018-11-04'],
  ['Asia/Kathmandu', '2025-01-01'],
  ['America/Havana', '2024-11-03'],
  ['Asia/Beirut', '2024-03-31'],
  ['Pacific/Chatham', '2024-09-29'],
  ['Australia/Lord_Howe', '2024-10-06'],
  ['America/Sao_Paulo', '2018-02-18'],
  ['Pacific/Apia', '2011-12-30'],
  ['Pacific/Chatham', '2024-04-07'],
  ['UTC', '2024-02-29'],
];
const chosen = Array.from({ length: WORLDS }, (_, index) => [
  ...settings.at(((seed - 1) * WORLDS + index) % settings.length),
  seed * 100 + index,
]);

let server;
beforeAll(async () => {
  const directory = await mkdtemp(join(tmpdir(), 'footfall-geo-'));
  const file = join(directory, 'city.mmdb');
  await writeFile(file, mmdbOf(geoEntry));
  server = await startServer({ env: { FOOTFALL_GEO_FILE: file } });
  await rm(directory, { recursive: true });
});
afterAll(() => server.close());

async function createWorld(timezone, day, worldSeed) {
  let draws = worldSeed * 1000;
  const draw = (arbitrary) => fc.sample(fc.noBias(arbitrary), { seed: draws++, numRuns: 1 })[0];
  const bounceThreshold = draw(fc.constantFrom(5000, 2000));
  const currency = Object.keys(decimals).at(worldSeed % WORLDS);
  const { domain } = await server.addSite({ timezone, bounceThreshold, currency });
  const world = { domain, timezone, day, bounceThreshold, currency, facts: [] };
  for (const feature of features) await feature.prepare?.(world, server);
  for (const feature of features) world.facts.push(...(await feature.happen(world, server, draw)));
  return { world, calendar: calendarOf(world), draw };
}

const asEnum = (key) => key?.replace(/[A-Z]/g, '_$&').toUpperCase();
const withEnums = (clauses) =>
  clauses.map((it) => ({ ...it, metric: asEnum(it.metric), dimension: asEnum(it.dimension) }));

async function ask({ domain }, question, after?) {
  const { range, filter, selected, interval, table, isTableOnly } = question;
  const byPeriod = table.by.includes('period');
  const figures = `{ ${selected.map((key) => (isMoney[key] ? `${key} { amount }` : key)).join(' ')} }`;
  const series = `series(interval: $interval) { start metrics ${figures} }`;
  const { site } = await server.graphql(
    `query ($domain: String!, $range: DateRange!, $filter: StatsFilter, $interval: Interval,
      $by: [Dimension!]!, $orderBy: [BreakdownOrder!], $having: [MetricCondition!],
      $search: String, $pageSize: Int, $after: String, $withTotals: Boolean!) {
      site(domain: $domain) { stats(range: $range, filter: $filter) {
        ... @include(if: $withTotals) { totals ${figures} ${series} }
        breakdown(by: $by, orderBy: $orderBy, having: $having, search: $search,
          first: $pageSize, after: $after ${byPeriod ? 'interval: $interval' : ''}) {
          totalCount
          pageInfo { hasNextPage endCursor }
          nodes { keys metrics ${figures} ${byPeriod || isTableOnly ? '' : series} }
        }
      } }
    }`,
    {
      ...{ domain, range, filter, interval, after, withTotals: !after && !isTableOnly, ...table },
      by: table.by.map(asEnum),
      orderBy: withEnums(table.orderBy),
      having: withEnums(table.having),
    },
  );
  return site.stats;
}

/** Compares totals, the series and two pages. Returns whether there was anything to count. */
async function check(world, calendar, question) {
  const { totals, series, rows, seriesOfRow } = answer(world, calendar, question);
  const { by, pageSize } = question.table;
  const hasSeries = !by.includes('period') && !question.isTableOnly;
  const pageFrom = (start) => ({
    totalCount: rows.length,
    pageInfo: { hasNextPage: rows.length > start + pageSize },
    nodes: rows
      .slice(start, start + pageSize)
      .map((row) => (hasSeries ? { ...row, series: seriesOfRow(row.keys) } : row)),
  });

  const first = await ask(world, question);
  expect(first.breakdown).toMatchObject(pageFrom(0));
  if (!question.isTableOnly) expect([first.totals, first.series]).toEqual([totals, series]);
  if (rows.length > pageSize) {
    const second = await ask(world, question, first.breakdown.pageInfo.endCursor);
    expect(second.breakdown).toMatchObject(pageFrom(pageSize));
  }
  return rows.length > 0;
}

/** An order belongs to every page that its session saw, and so to several of these. */
const ofHits = ['pageUrl', 'pageId', 'pageType', 'host', 'parameter', 'event', 'eventProperty'];

async function checkRevenueAddsUp({ domain, day }) {
  const range = { from: addDays(day, -30), to: addDays(day, 30) };
  const minorUnits = ({ revenue }) => BigInt(revenue.amount.replace('.', ''));
  const { totals } = await server.stats(domain, range, 'totals { revenue { amount } }');
  expect(minorUnits(totals)).toBeGreaterThan(0n);
  for (const key of dimensionKeys.filter((it) => !ofHits.includes(it))) {
    const selection = `breakdown(by: ${asEnum(key)}, first: 100) { nodes { metrics { revenue { amount } } } }`;
    const { nodes } = (await server.stats(domain, range, selection)).breakdown;
    const sum = nodes.reduce((total, node) => total + minorUnits(node.metrics), 0n);
    expect(sum, key).toBe(minorUnits(totals));
  }
}

async function checkEvents(world, calendar, worldSeed) {
  let withEvents = 0;
  await fc.assert(
    fc.asyncProperty(eventQuestionsAbout(world), async (question) => {
      const { range, filter } = question;
      const expected = eventAnswer(world, calendar, question);
      expect(await server.stats(world.domain, range, selectionOf(question), filter)).toEqual(
        expected,
      );
      if (expected.events.totals.count > 0) withEvents++;
    }),
    { seed: worldSeed, numRuns: Math.ceil(numRuns / 2), unbiased: true, endOnFailure: true },
  );
  expect(withEvents).toBeGreaterThan(0);
}

test('the model knows every entry of the catalogue', async () => {
  const { domain } = await server.addSite();
  const { site } = await server.graphql(
    `{ site(domain: "${domain}") { catalogue { metrics { key } dimensions { key } filters { key } } } }`,
  );
  const keys = (kind) => site.catalogue[kind].map(({ key }) => key).sort();
  expect(Object.keys(metrics).sort()).toEqual(keys('metrics'));
  expect(dimensionKeys.toSorted()).toEqual(keys('dimensions'));
  expect(Object.keys(filters).sort()).toEqual(keys('filters'));
});

test.each(chosen)('reports agree with the model in %s around %s', async (zone, day, worldSeed) => {
  const { world, calendar, draw } = await createWorld(zone, day, worldSeed);
  // The worlds share the sweep between them.
  const examples = sweepOf(world, draw)
    .filter((_, index) => index % WORLDS === Math.abs(worldSeed) % WORLDS)
    .map((question) => [question]);
  let withRows = 0;
  await fc.assert(
    fc.asyncProperty(questionsAbout(world), async (question) => {
      if (await check(world, calendar, question)) withRows++;
    }),
    {
      seed: worldSeed,
      numRuns: examples.length + numRuns,
      examples,
      unbiased: true,
      endOnFailure: true,
    },
  );
  await checkBehaviour(server, world, calendar, { seed: worldSeed, numRuns });
  expect(withRows).toBeGreaterThan((examples.length + numRuns) / 2);
  await checkRevenueAddsUp(world);
  await checkEvents(world, calendar, worldSeed);
});
