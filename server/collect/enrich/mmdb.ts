import { LRUCache } from 'lru-cache';
import { Reader, type CityResponse } from 'mmdb-lib';
import { readFile } from 'node:fs/promises';
import { badInput, messageOf } from '../../shared/errors.ts';
import type { Location } from './cdn-location.ts';

/** GeoLite2 and DB-IP nest their names; ip-location-db keeps them flat. */
type Entry = Omit<CityResponse, 'city'> & {
  city?: CityResponse['city'] | string;
  country_code?: string;
  state1?: string;
};

const CACHED_ENTRIES = 10_000;

async function open(path: string): Promise<Reader<object>> {
  const file = await readFile(path).catch((error: unknown) => {
    throw badInput(`Cannot read the location database ${path}: ${messageOf(error)}`);
  });
  try {
    const reader = new Reader<object>(file, { cache: new LRUCache({ max: CACHED_ENTRIES }) });
    if (reader.metadata.searchTreeSize < file.length) return reader;
    throw new Error('its search tree is cut short');
  } catch (error) {
    throw badInput(`${path} is not an MMDB location database: ${messageOf(error)}`);
  }
}

/** The look-up takes a valid address, without a port. */
export async function openMmdb(path: string): Promise<(ip: string) => Location | undefined> {
  const reader = await open(path);

  return (ip) => {
    // An IPv4 tree would answer for the first 32 bits of an IPv6 address.
    if (reader.metadata.ipVersion === 4 && ip.includes(':')) return undefined;
    const entry: Entry | null = reader.get(ip);
    if (!entry) return undefined;
    return {
      country: entry.country_code ?? (entry.country ?? entry.registered_country)?.iso_code,
      state: entry.state1 ?? entry.subdivisions?.[0]?.names?.en,
      city: typeof entry.city === 'string' ? entry.city : entry.city?.names?.en,
    };
  };
}
