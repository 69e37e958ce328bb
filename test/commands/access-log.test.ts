import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { footfall } from '../support/cli.ts';
import { startServer } from '../support/server.ts';

const firefox = 'Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0';
const googlebot = 'Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)';
const march = { from: '2024-03-01', to: '2024-03-31' };

let server;
let files;
beforeAll(async () => {
  server = await startServer();
  files = await mkdtemp(join(tmpdir(), 'footfall-logs-'));
});
afterAll(async () => {
  await server.close();
  await rm(files, { recursive: true });
});

function line(path, given = {}) {
  const { ip = '203.0.113.7', time = '05/Mar/2024:10:00:00 +0000', method = 'GET' } = given;
  const { status = 200, referrer = '-', agent = firefox } = given;
  return `${ip} - - [${time}] "${method} ${path} HTTP/1.1" ${status} 512 "${referrer}" "${agent}"`;
}

async function save(name, content) {
  const path = join(files, name);
  await writeFile(path, Array.isArray(content) ? `${content.join('\n')}\n` : content);
  return path;
}

const importLogs = (site, ...paths) =>
  footfall(server.directory, ['import', 'access-log', ...paths, '--site', site.domain]);

const countsOf = (stdout, label) =>
  [...stdout.matchAll(new RegExp(`([\\d,]+) +${label}\n`, 'g'))].map(([, count]) =>
    Number(count.replaceAll(',', '')),
  );

async function pages(site, metric = 'pageviews') {
  const selection = `breakdown(by: [PAGE_URL], first: 50) { nodes { keys metrics { ${metric} } } }`;
  const { breakdown } = await server.stats(site.domain, march, selection);
  return Object.fromEntries(breakdown.nodes.map(({ keys, metrics }) => [keys[0], metrics[metric]]));
}

async function dropped({ domain }) {
  const { site } = await server.graphql(
    'query ($domain: String!) { site(domain: $domain) { droppedHits { reason count } } }',
    { domain },
  );
  return site.droppedHits.filter(({ count }) => count > 0);
}

test('counts pageviews, and accounts for every other line', async () => {
  const site = await server.addSite();
  const path = await save('mixed.log', [
    line('/'),
    line('/a.PHP?file=x.png', { status: 304 }),
    line('/v1.2/'),
    line('//double/slash'),
    line('/café'),
    line('/cart.jsp;jsessionid=1.a'),
    '',
    line('/', { method: 'POST' }),
    line('/', { status: 404 }),
    line('/', { status: 206 }),
    line('/logo.png?v=1'),
    line('/.env'),
    line('/logo%2Epng'),
    line('/', { agent: googlebot }),
    line('/', { agent: '-' }),
    `other.example:443 ${line('/')}`,
    line(`/${'x'.repeat(3000)}`),
    'rubbish',
    line('/', { agent: googlebot }).slice(0, -30),
    line('/', { time: '31/Feb/2024:10:00:00 +0000' }),
    line('/', { time: '05/Mar/2999:10:00:00 +0000' }),
    'more rubbish',
  ]);

  const { status, stdout, stderr } = await importLogs(site, path);

  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout.split('\n').map((row) => row.trim().replace(/ +/g, ' '))).toEqual([
    `${path}: 22 lines`,
    '6 imported',
    '0 already known',
    '11 skipped',
    '3 not a page',
    '2 not answered 200 or 304',
    '2 bot',
    '1 blank',
    '1 not a GET',
    '1 URL over 2048 characters',
    "1 not one of the site's hosts",
    '5 malformed',
    '2 no [time] followed by a "request": lines 18, 22',
    '1 no complete "referrer" and "user agent" after the size: line 19',
    '1 no valid time like [17/May/2015:10:05:03 +0000]: line 20',
    '1 the time is before 1995 or in the future: line 21',
    '',
  ]);
  expect(await pages(site)).toEqual({
    '/': 1,
    '/a.PHP': 1,
    '/v1.2': 1,
    '//double/slash': 1,
    '/café': 1,
    '/cart.jsp;jsessionid=1.a': 1,
  });
});

test('a visitor lasts over days, and time on page is the gap, in any order', async () => {
  const site = await server.addSite();
  const ip = '2001:db8::1';
  const newer = await save('newer.log', [
    line('/later', { ip: '2001:0db8:0:0:0:0:0:1', time: '09/Mar/2024:10:00:00 +0000' }),
    line('/third', { ip, time: '05/Mar/2024:12:01:40 +0200' }),
    line('/first', { ip, time: '05/Mar/2024:10:00:00 +0000' }),
  ]);
  const older = await save('older.log', [
    line('/second', { ip, time: '05/Mar/2024:05:00:30 -0500' }),
    '198.51.100.1 - ann [05/Mar/2024:10:00:10 +0000] "GET /common HTTP/1.0" 200 -',
  ]);

  const { stdout } = await importLogs(site, newer, older);

  expect(stdout.match(/common format name no user agent/g)).toHaveLength(1);
  expect(await server.stats(site.domain, march, 'totals { visitors sessions }')).toEqual({
    totals: { visitors: 2, sessions: 3 },
  });
  expect(await pages(site, 'avgTimeOnPage')).toEqual({
    '/first': 30_000,
    '/second': 70_000,
    '/third': 0,
    '/later': 0,
    '/common': 0,
  });
});

test('identical lines are separate hits, and a second import adds only what is new', async () => {
  const site = await server.addSite();
  const bot = line('/', { agent: googlebot });
  const between = Array.from({ length: 2500 }, (_, index) => line(`/between?n=${index}`));
  const lines = [line('/twice'), bot, bot, ...between, line('/twice')];
  const short = await save('short.log', lines);
  const long = await save('long.log', [line('/before'), ...lines, line('/twice'), bot]);

  const { stdout } = await importLogs(site, short, short, long, short);

  expect(countsOf(stdout, 'imported')).toEqual([2502, 0, 2, 0]);
  expect(countsOf(stdout, 'already known')).toEqual([0, 2502, 2502, 2502]);
  expect(await pages(site)).toEqual({ '/between': 2500, '/twice': 3, '/before': 1 });
  expect(await dropped(site)).toEqual([{ reason: 'BOT', count: 3 }]);
});

test('the way in which a log was saved makes no difference', async () => {
  const site = await server.addSite();
  const text = `${line('/é')}\n${line('/b')}\n`;
  const forms = {
    plain: text,
    gzip: gzipSync(text),
    crlf: text.replaceAll('\n', '\r\n'),
    unfinished: text.trimEnd(),
    bom: `\ufeff${text}`,
    utf16: Buffer.from(`\ufeff${text}`, 'utf16le'),
    escaped: text.replace('é', String.raw`\xC3\xA9`),
    coloured: text.replaceAll('GET', '\x1b[01;31m\x1b[KGET\x1b[m\x1b[K'),
    truncated: '\0'.repeat(200_000) + text,
  };
  const paths = await Promise.all(Object.entries(forms).map(([name, form]) => save(name, form)));

  const { stdout } = await importLogs(site, ...paths);

  expect(countsOf(stdout, 'already known')).toEqual([0, 2, 2, 2, 2, 2, 2, 2, 2]);
  expect(await pages(site)).toEqual({ '/é': 1, '/b': 1 });
});

test('bad files fail the command in one line, and good ones beside them are imported', async () => {
  const site = await server.addSite();
  const missing = join(files, 'missing.log');
  const empty = await save('empty.log', '');
  const table = await save('table.csv', ['date,page', '2024-03-05,/']);
  const cut = await save('cut.gz', gzipSync(line('/cut')).subarray(0, 40));
  const good = await save('good.log', [line('/good')]);

  const { status, stderr } = await importLogs(site, missing, empty, table, files, cut, good);

  expect(status).toBe(1);
  expect(stderr).toBe(
    `error: Cannot read ${missing}: there is no such file. ${empty} is empty. ` +
      `${table} is not an access log in the common or combined format ` +
      '(line 1: no [time] followed by a "request"). ' +
      `Cannot read ${files}: it is a directory. Cannot read ${cut}: the gzip data is cut short.\n`,
  );
  expect(await pages(site)).toEqual({ '/good': 1 });
});
