import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { normalisePath, readUrl } from '../../server/collect/enrich/page-url.ts';
import { readReferrer } from '../../server/collect/enrich/referrer.ts';

describe('paths', () => {
  test.each([
    ['', '/'],
    ['///', '/'],
    ['Docs/Intro//', '/Docs/Intro'],
    ['/caf%C3%A9/a%20b+c', '/café/a b+c'],
    ['/%F0%9F%91%A3', '/👣'],
    ['/caf%E9/%C3%A9', '/caf%E9/é'],
    ['/%ED%A0%80', '/%ED%A0%80'],
    ['/100%25', '/100%'],
    ['/50%-off%21', '/50%-off!'],
    ['/%2541', '/%2541'],
    ['/a%00', '/a%00'],
    ['/a\0\ud800', '/a\uFFFD\uFFFD'],
  ])('%j is %j', (path, expected) => expect(normalisePath(path)).toBe(expected));

  test('normalising twice changes nothing, and the result can be stored', () => {
    const piece = fc.constantFrom(
      ...'% %25 %2F / 2 5 41 %C3 %A9 %00 %ED%A0%80 é \0 \ud83d'.split(' '),
    );
    fc.assert(
      fc.property(fc.string({ unit: piece }), (path) => {
        const once = normalisePath(path);
        expect(normalisePath(once)).toBe(once);
        expect(once.isWellFormed() && !once.includes('\0')).toBe(true);
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe('URLs', () => {
  const read = (url, hashRouting = false) => readUrl(new URL(url), { hashRouting });

  test('are taken apart', () => {
    const query = 'utm_source=a+b&utm_medium=e%20mail&utm_campaign=c&utm_term=t&utm_content=%00&x';
    expect(read(`https://WWW.Example.com.:8443/Shop/?${query}#top`)).toEqual({
      host: 'example.com',
      path: '/Shop',
      query,
      fragment: 'top',
      utm: { source: 'a b', medium: 'e mail', campaign: 'c', term: 't', content: '\uFFFD' },
    });
  });

  test.each([
    ['/#/about', false, '/', undefined, '/about'],
    ['/#/about/', true, '/#/about', undefined, undefined],
    ['/app/#!/about', true, '/app/#!/about', undefined, undefined],
    ['/app/#/', true, '/app', undefined, undefined],
    ['/?a=1#/about?b=2#team', true, '/#/about', 'a=1&b=2', 'team'],
    ['/docs#install', true, '/docs', undefined, 'install'],
  ])('%s with hash routing %s', (url, hashRouting, ...expected) => {
    const { path, query, fragment } = read(`https://example.com${url}`, hashRouting);
    expect([path, query, fragment]).toEqual(expected);
  });

  test('a campaign inside a route counts', () => {
    expect(read('https://example.com/#/a?utm_source=mail', true).utm.source).toBe('mail');
  });

  test('a long campaign is cut between characters', () => {
    const { utm } = read(`https://example.com/?utm_campaign=${'👣'.repeat(200)}`);
    expect(utm.campaign).toBe('👣'.repeat(127));
  });
});

test.each([
  ['https://WWW.Google.com:443/search?q=a', 'google.com', false],
  ['android-app://com.google.android.gm/', 'mail.google.com', false],
  ['android-app://org.example.reader', 'org.example.reader', false],
  ['https://www.example.com/a', '', false],
  ['https://www.sandbox.paypal.com/', '', false],
  ['https://checkout.stripe.com/', '', false],
  ['https://stripe.com/blog', 'stripe.com', false],
  ['https://notpaypal.com/', 'notpaypal.com', false],
  ['http://12.semalt.com/crawler', '12.semalt.com', true],
  ['file:///home/a.html', '', false],
  ['not a URL', '', false],
  [undefined, '', false],
])('the referrer %s is %j', (referrer, host, spam) => {
  expect(readReferrer(referrer, (it) => it === 'example.com')).toEqual({ host, spam });
});
