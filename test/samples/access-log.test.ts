import { isbot } from 'isbot';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { footfall } from '../support/cli.ts';

const samples = process.env.FOOTFALL_SAMPLES;
if (!samples) throw new Error('Set FOOTFALL_SAMPLES to the directory that holds access.log.');

const log = join(samples, 'access.log');
const domain = 'semicomplete.com';
const directory = mkdtempSync(join(tmpdir(), 'footfall-test-'));
afterAll(() => rmSync(directory, { recursive: true }));

/** Counts the sample by splitting on quotes, with none of the importer's code. */
function countIndependently() {
  const timesOf = new Map();
  const pages = {};
  let bots = 0;
  for (const line of readFileSync(log, 'utf8').trimEnd().split('\n')) {
    const [start, request, answer, , , agent] = line.split('"');
    const [method, target] = request.split(' ');
    const [path] = target.split(/[?#]/);
    const name = path.split('/').at(-1);
    if (method !== 'GET' || !/^ (200|304) /.test(answer)) continue;
    if (name.includes('.') && !/\.(html?|xhtml|php|aspx?|jsp)$/i.test(name)) continue;
    if (agent === '-' || isbot(agent)) {
      bots++;
      continue;
    }
    const visitor = `${start.split(' ')[0]} ${agent}`;
    const at = Date.parse(start.split(/[[\]]/)[1].replace(':', ' ').replaceAll('/', ' '));
    timesOf.set(visitor, [...(timesOf.get(visitor) ?? []), at]);
    const page = decodeURIComponent(path).replace(/(.)\/+$/, '$1');
    pages[page] = (pages[page] ?? 0) + 1;
  }

  const sessions = [];
  for (const times of timesOf.values()) {
    times.sort((a, b) => a - b);
    times.forEach((at, index) => {
      if (index === 0 || at - times[index - 1] > 30 * 60_000) sessions.push([]);
      sessions.at(-1).push(at);
    });
  }
  const pageviews = sessions.flat().length;
  const time = sessions.reduce((sum, times) => sum + times.at(-1) - times[0], 0);
  const totals = {
    pageviews,
    visitors: timesOf.size,
    sessions: sessions.length,
    bounces: sessions.filter((times) => times.length === 1).length,
    avgTimeOnPage: expect.closeTo(time / pageviews, 3),
    avgSessionDuration: expect.closeTo(time / sessions.length, 3),
  };
  return { totals, pages, bots };
}

async function run(...args) {
  const { status, stdout, stderr } = await footfall(directory, args);
  expect(status, stderr).toBe(0);
  return stdout;
}

async function report() {
  const answer = await run(
    'query',
    `{ site(domain: "${domain}") {
      droppedHits { reason count }
      stats(range: { from: "2015-05-01", to: "2015-05-31" }) {
        totals { pageviews visitors sessions bounces avgTimeOnPage avgSessionDuration }
        breakdown(by: [PAGE_URL], first: 1000) { nodes { keys metrics { pageviews } } }
      }
    } }`,
  );
  const { droppedHits, stats } = JSON.parse(answer).data.site;
  return {
    totals: stats.totals,
    pages: Object.fromEntries(
      stats.breakdown.nodes.map((row) => [row.keys[0], row.metrics.pageviews]),
    ),
    bots: droppedHits.find(({ reason }) => reason === 'BOT').count,
  };
}

test('the sample matches an independent count, and a second import changes nothing', async () => {
  const expected = countIndependently();
  const pageviews = expected.totals.pageviews.toLocaleString('en-US');
  await run('site', 'add', domain);

  const first = await run('import', 'access-log', log, '--site', domain);
  expect(first).toContain(': 5,000 lines\n');
  expect(first).toContain(` ${pageviews}  imported\n`);
  expect(await report()).toEqual(expected);

  const second = await run('import', 'access-log', log, '--site', domain);
  expect(second).toContain(' 0  imported\n');
  expect(second).toContain(` ${pageviews}  already known\n`);
  expect(await report()).toEqual(expected);
});
