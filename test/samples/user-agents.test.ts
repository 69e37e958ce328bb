import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createAgentReader } from '../../server/collect/enrich/agent.ts';

const samples = process.env.FOOTFALL_SAMPLES;
if (!samples) throw new Error('Set FOOTFALL_SAMPLES to the directory that holds user-agents.tsv.');

const read = createAgentReader();
const rows = readFileSync(join(samples, 'user-agents.tsv'), 'utf8')
  .trimEnd()
  .split('\n')
  .slice(1)
  .map((line, index) => {
    const [userAgent, device, browser, platform, isBot] = line.split('\t');
    const found = read(userAgent);
    return { userAgent, device, browser, platform, isBot: isBot === 'true', found, index };
  });
const people = rows.filter((row) => !row.isBot);

/** The sample's names that differ from ours. */
const names = {
  smartphone: 'mobile',
  'Chrome Mobile': 'Chrome',
  'Chrome Mobile iOS': 'Chrome',
  'Chrome Webview': 'Chrome',
  'DuckDuckGo Privacy Browser': 'DuckDuckGo',
  'Firefox Mobile': 'Firefox',
  'Firefox Mobile iOS': 'Firefox',
  'Microsoft Edge': 'Edge',
  'Mobile Safari': 'Safari',
  'Opera Mobile': 'Opera',
  'Samsung Browser': 'Samsung Internet',
  'Chrome OS': 'ChromeOS',
  'GNU/Linux': 'Linux',
  Fedora: 'Linux',
  Ubuntu: 'Linux',
  iPadOS: 'iOS',
  Mac: 'macOS',
};
const agrees = (field) => (row) => row.found[field] === (names[row[field]] ?? row[field]);

test.for([
  ['bot or not', 0.98, rows, (row) => (row.found === 'bot') === row.isBot],
  ['bots caught', 0.99, rows.filter((row) => row.isBot), (row) => row.found === 'bot'],
  ['device class', 0.84, people, agrees('device')],
  ['browser', 0.9, people, agrees('browser')],
  ['platform', 0.97, people, agrees('platform')],
])('%s is right for at least %s', ([name, floor, subjects, isRight]) => {
  const share = (some) => some.filter(isRight).length / some.length;
  const half = (parity) => subjects.filter(({ index }) => index % 2 === parity);
  const [tuning, heldOut, all] = [half(0), half(1), subjects].map((it) =>
    (share(it) * 100).toFixed(1),
  );
  console.log(`${name}: tuning half ${tuning}%, other half ${heldOut}%, all ${all}%`);

  expect(share(subjects)).toBeGreaterThanOrEqual(floor);
});

test('no Chrome, Safari, Firefox, Edge, Opera or Samsung Internet is taken for a bot', () => {
  const mainstream = people.filter(({ userAgent }) =>
    /(Chrome|Safari|Firefox|Opera)\//.test(userAgent),
  );
  expect(mainstream.length).toBeGreaterThan(900);
  expect(mainstream.filter((row) => row.found === 'bot')).toEqual([]);
});
