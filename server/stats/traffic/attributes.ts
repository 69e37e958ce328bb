import { bareHost, normalisePath, readUrl } from '../../collect/enrich/page-url.ts';
import { raw, sql, type Sql } from '../../columns/sql.ts';
import type { Site } from '../../record/record.ts';
import { badInput } from '../../shared/errors.ts';
import { channels, devices } from '../../shared/traffic.ts';
import type { Dimension } from '../catalogue.ts';
import type { Pattern } from '../match.ts';

/** Text that is both a dimension and a filter of the same key. */
export interface Attribute extends Dimension {
  /** Whether strict mode allows the filter, though not the dimension. */
  isOpenFilter?: boolean;
  /** Brings a filter's value into the form in which hits are stored. */
  normalise?: (pattern: Pattern, site: Site) => string;
  /** For a name that Footfall spells, so that a person need not know how. */
  ignoresCase?: boolean;
  /** All the values that it can have, so that a misspelt one is refused. */
  values?: readonly string[];
}

const scheme = /^https?:\/\//i;

/** What names a page in a relative URL: its path and any `#/route`, without query or fragment. */
const pageParts = /^([^?#]*)(?:\?[^#]*)?(#!?\/+[^?#/][^?#]*)?/;

/** A prefix keeps its final slash: `/blog/*` does not match `/blogroll`. */
function asPath({ text, isPrefix }: Pattern, site: Site): string {
  if (text === '') return '';
  if (isPrefix) {
    if (text.includes('?')) throw badInput('A page has no query. Use the filter parameter.');
    return normalisePath(`${text.replace(/^https?:\/\/[^/]*/i, '')}*`).slice(0, -1);
  }
  const url = scheme.test(text) ? URL.parse(text) : null;
  if (url) return readUrl(url, site).path;
  const [, path = '', route = ''] = pageParts.exec(text) ?? [];
  return normalisePath(path + route);
}

/** A stored value as a filter must spell it: a `?` or `#` inside a path was once escaped. */
export function spelt(key: string, value: string): string {
  const isPath = attributes.some((it) => it.key === key && it.normalise === asPath);
  return isPath ? value.replace(/\?|#(?!!?\/+[^/])/g, encodeURIComponent) : value;
}

function asHost({ text, isPrefix }: Pattern): string {
  if (!isPrefix) {
    const url = URL.parse(text.includes('://') ? text : `https://${text}`);
    return bareHost(url?.hostname || text);
  }
  const host = text.toLowerCase().replace(scheme, '');
  return host.replace(/^www\./, '');
}

const lowerCase = ({ text }: Pattern): string => text.toLowerCase();
const upperCase = ({ text }: Pattern): string => text.toUpperCase();

/** A checksum of the name is the same on every installation and survives a rebuild. */
const idOf = (name: Sql): Sql => sql`if(${name} = '', '', toString(CRC32(${name})))`;

const ofHit = { level: 'hit', needs: 'analyse' } as const;
const ofSession = { level: 'session', needs: 'analyse' } as const;

const utm = (key: string, label: string): Attribute => ({
  ...ofSession,
  key,
  label,
  description: `The \`utm_${key}\` of the session's first hit.`,
  sql: raw(key),
});

export const attributes: Attribute[] = [
  {
    ...ofHit,
    key: 'pageUrl',
    label: 'Page',
    description: 'The path, decoded and without a trailing slash.',
    needs: 'view',
    sql: sql`path`,
    normalise: asPath,
  },
  {
    ...ofHit,
    key: 'pageId',
    label: 'Page ID',
    description: "The site's own id for the page.",
    isOpenFilter: true,
    sql: sql`page_id`,
  },
  {
    ...ofHit,
    key: 'pageType',
    label: 'Page type',
    description: "The site's own kind of page, such as `post` or `product`.",
    isOpenFilter: true,
    sql: sql`page_type`,
  },
  {
    ...ofHit,
    key: 'host',
    label: 'Domain',
    description: "The page's host, in lower case and without `www.`.",
    sql: sql`host`,
    normalise: asHost,
  },
  {
    ...ofSession,
    key: 'entryPage',
    label: 'Entry page',
    description: "The path of the session's first hit.",
    sql: sql`entry_path`,
    normalise: asPath,
  },
  {
    ...ofSession,
    key: 'exitPage',
    label: 'Exit page',
    description: "The path of the session's last hit.",
    sql: sql`exit_path`,
    normalise: asPath,
  },
  {
    ...ofSession,
    key: 'referrer',
    label: 'Referrer',
    description: 'The host that led to the session; null for direct traffic.',
    needs: 'view',
    sql: sql`referrer`,
    normalise: asHost,
  },
  {
    ...ofSession,
    key: 'channel',
    label: 'Channel',
    description: `The kind of source: ${channels.join(', ')}.`,
    sql: sql`channel`,
    normalise: lowerCase,
    values: channels,
  },
  utm('source', 'Source'),
  utm('medium', 'Medium'),
  utm('campaign', 'Campaign'),
  utm('term', 'Term'),
  utm('content', 'Content'),
  {
    ...ofSession,
    key: 'device',
    label: 'Device',
    description: `The class of device: ${devices.join(', ')}.`,
    needs: 'view',
    sql: sql`device`,
    normalise: lowerCase,
    values: devices,
  },
  {
    ...ofSession,
    key: 'browser',
    label: 'Browser',
    description: "The browser's name, such as `Firefox`.",
    isOpenFilter: true,
    sql: sql`browser`,
    ignoresCase: true,
  },
  {
    ...ofSession,
    key: 'browserVersion',
    label: 'Browser version',
    description: "The browser's major version.",
    sql: sql`browser_version`,
  },
  {
    ...ofSession,
    key: 'platform',
    label: 'Operating system',
    description: 'The operating system, such as `macOS`.',
    isOpenFilter: true,
    sql: sql`platform`,
    ignoresCase: true,
  },
  {
    ...ofSession,
    key: 'deviceId',
    label: 'Device ID',
    description: devices.map((device, index) => `${index + 1} for ${device}`).join(', ') + '.',
    sql: raw(`transform(device, ['${devices.join("', '")}'], ['1', '2', '3', '4'], '')`),
  },
  {
    ...ofSession,
    key: 'browserId',
    label: 'Browser ID',
    description: 'A number that stands for the browser, and never changes.',
    sql: idOf(sql`browser`),
  },
  {
    ...ofSession,
    key: 'platformId',
    label: 'Operating system ID',
    description: 'A number that stands for the operating system, and never changes.',
    sql: idOf(sql`platform`),
  },
  {
    ...ofSession,
    key: 'continentCode',
    label: 'Continent',
    description: 'AF, AN, AS, EU, NA, OC or SA.',
    sql: sql`continent_code`,
    normalise: upperCase,
  },
  {
    ...ofSession,
    key: 'countryCode',
    label: 'Country',
    description: 'ISO 3166-1 alpha-2.',
    sql: sql`country_code`,
    normalise: upperCase,
  },
  {
    ...ofSession,
    key: 'state',
    label: 'State',
    description: 'The state or region. It needs a city database or CDN headers.',
    sql: sql`state`,
    ignoresCase: true,
  },
  {
    ...ofSession,
    key: 'city',
    label: 'City',
    description: 'It needs a city database or CDN headers.',
    sql: sql`city`,
    ignoresCase: true,
  },
];
