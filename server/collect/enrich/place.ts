import { countries } from 'countries-list';
import type { IncomingHttpHeaders } from 'node:http';
import { createRequire } from 'node:module';
import { isPublicAddress, readAddress } from '../../shared/address.ts';
import type { Place } from '../../shared/traffic.ts';
import { cdnLocation, type Location } from './cdn-location.ts';
import { openMmdb } from './mmdb.ts';
import { label } from './text.ts';

export type PlaceReader = (ip: string | undefined, headers?: IncomingHttpHeaders) => Place;

export interface PlaceOptions {
  mmdbPath?: string;
  /** Anyone can send these headers, so they count only behind a CDN that overwrites them. */
  trustCdnHeaders: boolean;
}

const bundledCountries = createRequire(import.meta.url).resolve(
  '@ip-location-db/geo-whois-asn-country-mmdb/geo-whois-asn-country.mmdb',
);

const continents = new Map(Object.entries(countries).map(([code, it]) => [code, it.continent]));

export const nowhere: Place = { continentCode: '', countryCode: '', state: '', city: '' };

/** Undefined for codes that name no country, such as Cloudflare's XX and T1. */
export function toPlace({ country = '', state = '', city = '' }: Location = {}): Place | undefined {
  const countryCode = country.toUpperCase();
  const continentCode = continents.get(countryCode);
  return continentCode && { continentCode, countryCode, state: label(state), city: label(city) };
}

export async function openPlaceReader(options: PlaceOptions): Promise<PlaceReader> {
  const bundled = await openMmdb(bundledCountries);
  const operators = options.mmdbPath ? await openMmdb(options.mmdbPath) : undefined;

  return (ip, headers) => {
    const fromCdn = options.trustCdnHeaders && headers ? toPlace(cdnLocation(headers)) : undefined;
    const address = readAddress(ip ?? '');
    if (fromCdn?.city || !address) return fromCdn ?? nowhere;

    const fromFile = toPlace(operators?.(address));
    // Many CDN plans send the country alone. The file may add to that, but not contradict it.
    if (fromCdn)
      return fromFile?.city && fromFile.countryCode === fromCdn.countryCode ? fromFile : fromCdn;
    if (fromFile) return fromFile;
    // The bundled data wrongly gives some private ranges a country.
    return (isPublicAddress(address) ? toPlace(bundled(address)) : undefined) ?? nowhere;
  };
}
