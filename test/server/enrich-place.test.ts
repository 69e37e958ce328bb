import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { openPlaceReader } from '../../server/collect/enrich/place.ts';
import { mmdbOf } from '../support/mmdb.ts';

const directory = mkdtempSync(join(tmpdir(), 'footfall-place-'));
afterAll(() => rmSync(directory, { recursive: true }));

function fileOf(name, content) {
  writeFileSync(join(directory, name), content);
  return join(directory, name);
}

const place = (continentCode, countryCode, state = '', city = '') => ({
  continentCode,
  countryCode,
  state,
  city,
});
const munich = place('EU', 'DE', 'Bayern', 'München');
const flat = mmdbOf({ country_code: 'DE', state1: 'Bayern', city: 'München' });
const nested = mmdbOf({
  country: { iso_code: 'DE' },
  subdivisions: [{ names: { en: 'Bayern' } }],
  city: { names: { en: 'München' } },
});

describe('out of the box', async () => {
  const read = await openPlaceReader({ trustCdnHeaders: false });

  test.each([
    ['8.8.8.8', place('NA', 'US')],
    ['::ffff:8.8.8.8', place('NA', 'US')],
    ['133.11.0.1', place('AS', 'JP')],
    ['2001:638::1', place('EU', 'DE')],
    ['127.0.0.1', place('', '')],
    ['192.168.1.1', place('', '')],
    ['fe80::1%eth0', place('', '')],
    ['8.8.8', place('', '')],
    ['client.example', place('', '')],
    [undefined, place('', '')],
  ])('%s', (ip, expected) => expect(read(ip)).toEqual(expected));

  test('ignores CDN headers', () => {
    expect(read('8.8.8.8', { 'cf-ipcountry': 'DE' })).toEqual(place('NA', 'US'));
  });
});

describe("the operator's file", () => {
  test.each(Object.entries({ flat, nested }))('in the %s layout', async (name, content) => {
    const read = await openPlaceReader({ mmdbPath: fileOf(name, content), trustCdnHeaders: false });
    expect(read('8.8.8.8')).toEqual(munich);
    expect(read('133.11.0.1')).toEqual(place('AS', 'JP'));
    expect(read('2001:638::1')).toEqual(place('EU', 'DE'));
  });

  test.each([
    ['missing', join(directory, 'missing.mmdb')],
    ['empty', fileOf('empty.mmdb', '')],
    ['text', fileOf('text.mmdb', '1.0.0.0,1.0.0.255,AU\n')],
    ['cut short', fileOf('cut.mmdb', flat.subarray(0, 40))],
  ])('is refused by name when %s', async (_, mmdbPath) => {
    await expect(openPlaceReader({ mmdbPath, trustCdnHeaders: false })).rejects.toMatchObject({
      name: 'Refusal',
      message: expect.stringContaining(mmdbPath),
    });
  });
});

describe('trusted CDN headers', async () => {
  const read = await openPlaceReader({ mmdbPath: fileOf('cdn', flat), trustCdnHeaders: true });
  const rawUtf8 = Buffer.from('São Paulo').toString('latin1');

  test.each([
    [
      { 'cf-ipcountry': 'BR', 'cf-region': rawUtf8, 'cf-ipcity': rawUtf8 },
      place('SA', 'BR', 'São Paulo', 'São Paulo'),
    ],
    [
      {
        'cloudfront-viewer-country': 'CA',
        'cloudfront-viewer-country-region-name': 'Qu%C3%A9bec',
        'cloudfront-viewer-city': 'Laval',
      },
      place('NA', 'CA', 'Québec', 'Laval'),
    ],
    [
      {
        'x-vercel-ip-country': 'US',
        'x-vercel-ip-country-region': 'CA',
        'x-vercel-ip-city': 'San%20Jose',
      },
      place('NA', 'US', 'CA', 'San Jose'),
    ],
    [{ 'cf-ipcountry': 'DE' }, munich],
    [{ 'cf-ipcountry': 'FR' }, place('EU', 'FR')],
    [{ 'cf-ipcountry': 'XX' }, munich],
  ])('%j', (headers, expected) => expect(read('8.8.8.8', headers)).toEqual(expected));
});
