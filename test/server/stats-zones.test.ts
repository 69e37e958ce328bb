import { afterAll, beforeAll, expect, test } from 'vitest';
import { startServer } from '../support/server.ts';

let server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.close());

async function siteWith(hits, settings) {
  const { domain } = await server.addSite(settings);
  await server.record(domain, hits);
  return (selection, range) => server.stats(domain, range, selection);
}

const HOURS = 'series { start metrics { pageviews } }';

test('both of the hours that New York calls 01:00 have their hit', async () => {
  const hits = [{ at: '2024-11-03T05:30:00Z' }, { at: '2024-11-03T06:30:00Z' }];
  const stats = await siteWith(hits, { timezone: 'America/New_York' });
  const { series } = await stats(HOURS, '2024-11-03');
  expect(series).toHaveLength(25);
  expect(series.filter(({ metrics }) => metrics.pageviews > 0)).toEqual([
    { start: '2024-11-03T05:00:00.000Z', metrics: { pageviews: 1 } },
    { start: '2024-11-03T06:00:00.000Z', metrics: { pageviews: 1 } },
  ]);
  expect((await stats(HOURS, '2024-03-10')).series).toHaveLength(23);
});

test.each([
  ['Asia/Kathmandu', '2024-06-01', 24, '2024-05-31T18:15Z', '2024-06-01T18:15Z'],
  ['Australia/Lord_Howe', '2024-04-07', 25, '2024-04-06T13:00Z', '2024-04-07T13:30Z'],
  ['Australia/Lord_Howe', '2024-10-06', 24, '2024-10-05T13:30Z', '2024-10-06T13:00Z'],
  ['Pacific/Chatham', '2024-09-29', 24, '2024-09-28T11:15Z', '2024-09-29T10:15Z'],
  ['America/Sao_Paulo', '2018-11-04', 23, '2018-11-04T03:00Z', '2018-11-05T02:00Z'],
  ['America/Sao_Paulo', '2018-02-17', 25, '2018-02-17T02:00Z', '2018-02-18T03:00Z'],
  ['Asia/Beirut', '2024-03-31', 23, '2024-03-30T22:00Z', '2024-03-31T21:00Z'],
  ['Asia/Beirut', '2024-10-26', 25, '2024-10-25T21:00Z', '2024-10-26T22:00Z'],
  ['America/Havana', '2024-03-10', 23, '2024-03-10T05:00Z', '2024-03-11T04:00Z'],
  ['America/Havana', '2024-11-03', 25, '2024-11-03T04:00Z', '2024-11-04T05:00Z'],
])('%s on %s has %d buckets, from %s until %s', async (timezone, day, count, ...ends) => {
  const [start, end] = ends.map(Date.parse);
  const times = [start - 1, start, end - 1, end].map((at) => new Date(at).toISOString());
  const stats = await siteWith(
    times.map((at) => ({ at })),
    { timezone },
  );
  const { series, days } = await stats(
    `${HOURS} days: ${HOURS.replace(' ', '(interval: DAY)')}`,
    day,
  );
  expect(series.map(({ metrics }) => metrics.pageviews)).toEqual([
    1,
    ...Array(count - 2).fill(0),
    1,
  ]);
  expect(days).toEqual([{ start: times[1], metrics: { pageviews: 2 } }]);
});

test('a range that begins with a skipped hour begins where the clock jumps', async () => {
  // At 14:00Z the Chatham Islands go from 02:45 to 03:45.
  const hits = [{ at: '2024-09-28T13:59:59Z' }, { at: '2024-09-28T14:00:00Z' }];
  const stats = await siteWith(hits, { timezone: 'Pacific/Chatham' });
  const range = { from: '2024-09-29', to: '2024-09-29', fromHour: 3, toHour: 3 };
  expect((await stats(HOURS, range)).series).toEqual([
    { start: '2024-09-28T14:00:00.000Z', metrics: { pageviews: 1 } },
  ]);
});

test('the day that Samoa skipped has no hours', async () => {
  const stats = await siteWith([{ at: '2011-12-30T12:00:00Z' }], { timezone: 'Pacific/Apia' });
  const range = { from: '2011-12-30', to: '2011-12-30', toHour: 15 };
  expect(await stats(`totals { pageviews } ${HOURS}`, range)).toEqual({
    totals: { pageviews: 0 },
    series: [],
  });
});
