import { normalisePath } from '../../collect/enrich/page-url.ts';
import { nowhere, toPlace } from '../../collect/enrich/place.ts';
import { label } from '../../collect/enrich/text.ts';
import type { Header } from '../../marketplace/files/header.ts';
import type { Row } from '../../marketplace/files/sheet.ts';
import { channelOf } from '../../projection/channel.ts';
import type { Site } from '../../record/record.ts';
import { SECOND, isoDay } from '../../shared/clock.ts';
import { agentOf } from '../agent-names.ts';
import type { Csv } from '../csv.ts';
import type { Split, SumRow } from '../history/splits.ts';
import { referrerOf } from '../pageviews.ts';

const SESSIONS = 'visits|entrances|exits';

/** The column that tells each table from the others. */
const telltales: [Split, string][] = [
  ['sources', 'referrer|source'],
  ['pages', 'page'],
  ['entryPages', 'entry_page'],
  ['exitPages', 'exit_page'],
  ['countries', 'country'],
  ['devices', 'device'],
  ['browsers', 'browser'],
  ['platforms', 'operating_system'],
];
const totalsColumns = ['date', 'visitors', 'pageviews', 'bounces', 'visits', 'visitduration'];

export function kindOf(header: Header): Split | 'events' | undefined {
  if (!header.has('date', 'visitors')) return undefined;
  if (header.has('events')) return 'events';
  if (!header.has('pageviews', SESSIONS)) return undefined;
  // A table that is split by something unknown must not pass for the totals.
  const isTotals = header.names.every((name) => !name || totalsColumns.includes(name));
  return isTotals ? 'totals' : telltales.find(([, names]) => header.has(names))?.[0];
}

function keysOf(split: Split, text: (names: string) => string, site: Site): Partial<SumRow> {
  const path = (name: string): string => text(name) && normalisePath(text(name));
  if (split === 'totals') return {};
  if (split === 'pages') return { path: path('page') };
  if (split === 'entryPages') return { entry_path: path('entry_page') };
  if (split === 'exitPages') return { exit_path: path('exit_page') };
  if (split === 'countries') {
    const { countryCode, continentCode } = toPlace({ country: text('country') }) ?? nowhere;
    return { country_code: countryCode, continent_code: continentCode };
  }
  if (split === 'sources') {
    const utm = (name: string): string => label(text(`utm_${name}`));
    const origin = {
      referrer: referrerOf(text('referrer'), site).host,
      source: utm('source'),
      medium: utm('medium'),
      campaign: utm('campaign'),
      term: utm('term'),
      content: utm('content'),
    };
    return { ...origin, channel: channelOf(origin, null) };
  }
  const { device, browser, browserVersion, platform } = agentOf({
    device: text('device'),
    browser: text('browser'),
    browserVersion: text('browser_version'),
    platform: text('operating_system'),
  });
  if (split === 'browsers') return { browser, browser_version: browserVersion };
  return split === 'devices' ? { device } : { platform };
}

export function readRow(csv: Csv, row: Row, split: Split, site: Site): [day: string, SumRow] {
  const day = isoDay(csv.time(row, 'date', '2025-01-31'));
  return [
    day,
    {
      ...keysOf(split, (names) => csv.text(row, names), site),
      visitors: csv.count(row, 'visitors'),
      sessions: csv.count(row, SESSIONS),
      pageviews: csv.count(row, 'pageviews'),
      bounces: csv.has('bounces') ? csv.count(row, 'bounces') : null,
      duration: csv.has('visit_duration') ? csv.count(row, 'visit_duration') * SECOND : null,
    },
  ];
}
