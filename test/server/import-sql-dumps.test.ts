import { afterAll, expect, test } from 'vitest';
import { Tokeniser } from '../../server/imports/burst/tokens.ts';
import { limits } from '../../server/shared/limits.ts';
import { openForImports } from '../support/imports.ts';
import { startServer } from '../support/server.ts';

const server = await startServer();
afterAll(() => server.close());

const open = (settings?) => openForImports(server, settings);

const insert = (values) =>
  `INSERT INTO wp_burst_statistics (ID, page_url, time, uid) VALUES ${values};`;

test('tokens are the same wherever a chunk ends', () => {
  const text = "-- a;\r/*!1 b;*/ INSERT `t``1` (-1.5,'it''s\\\\',\"x\\n;\",NULL,''); # c\n";
  const expected = [
    'INSERT',
    't`1',
    '(',
    '-1.5',
    ',',
    "it's\\",
    ',',
    'x\n;',
    ',',
    'NULL',
    ',',
    '',
    ')',
    ';',
  ];
  for (let size = 1; size <= text.length; size++) {
    const tokens = [];
    const tokeniser = new Tokeniser((token) => tokens.push(token.text));
    for (let at = 0; at < text.length; at += size) tokeniser.write(text.slice(at, at + size));
    expect(tokens, `chunks of ${size}`).toEqual(expected);
  }
});

test('a value past the limit costs only its own pageview', async () => {
  const long = 'x'.repeat(limits.dumpValueBytes + 1);
  const dump = insert(
    `(1, '/${long}', 1741000000, 'a'), (2, '/', 1741000000, 'a'), (3, '/', 0, 'a')`,
  );
  expect(await (await open()).add('burst', { 'a.sql': dump })).toMatchObject({
    added: 1,
    leftOut: {
      'pageviews with a URL over 2048 characters': 1,
      'pageviews before 1995 or in the future': 1,
    },
  });
});

test.each([
  ['cut short', insert("(1, '/', 1741000000, 'a'), (2, '/").slice(0, -1)],
  ['has 3 values for 4 columns', insert("(1, '/', 1741000000)")],
  ['does not name the columns', 'INSERT INTO wp_burst_statistics VALUES (1);'],
  ['has no column time', 'INSERT INTO wp_burst_statistics (ID) VALUES (1);'],
  ["not an SQL dump with Burst's table", 'INSERT INTO wp_posts VALUES (1);'],
])('a bad dump is refused: %s', async (cause, dump) => {
  const refused = { state: 'REFUSED', error: expect.stringContaining(cause) };
  expect(await (await open()).add('burst', { 'a.sql': dump })).toMatchObject(refused);
});
