import { label } from '../../collect/enrich/text.ts';
import type { Header } from '../../marketplace/files/header.ts';
import type { Row } from '../../marketplace/files/sheet.ts';
import { limits } from '../../shared/limits.ts';
import type { EventProperties } from '../../shared/traffic.ts';
import type { Csv } from '../csv.ts';
import type { Pageview } from '../pageviews.ts';

export interface CustomEvent extends Pick<Pageview, 'id' | 'visitor' | 'at' | 'path'> {
  name: string;
}

export type Property = [name: string, value: EventProperties[string]];

const PROPERTY_NAME = 'data_key|event_key';
const utmColumns = ['utm_source', 'utm_medium', 'utm_campaign', 'utm_term', 'utm_content'];

export function kindOf(header: Header): 'events' | 'eventData' | 'sessionData' | undefined {
  if (header.has(PROPERTY_NAME, 'string_value')) {
    return header.has('event_id|website_event_id') ? 'eventData' : 'sessionData';
  }
  const isEvents = header.has('event_id', 'session_id', 'url_path', 'event_type', 'created_at');
  return isEvents ? 'events' : undefined;
}

/** The query, with any campaign that only the columns have. */
function queryOf(csv: Csv, row: Row): string {
  const query = csv.text(row, 'url_query').replace(/^\?/, '');
  const present = new URLSearchParams(query);
  const missing = utmColumns
    .filter((name) => csv.text(row, name) && !present.has(name))
    .map((name) => `${name}=${encodeURIComponent(csv.text(row, name))}`);
  return [query, ...missing].filter(Boolean).join('&');
}

/** Undefined for other types, such as the use of a short link or a measure of speed. */
export function readEvent(csv: Csv, row: Row): Pageview | CustomEvent | undefined {
  const type = csv.count(row, 'event_type');
  if (type !== 1 && type !== 2) return undefined;
  const text = (names: string): string => csv.text(row, names);
  const event = {
    id: csv.required(row, 'event_id').toLowerCase(),
    // Umami's session is a visitor, until its salt changes. What Footfall calls one is a visit.
    visitor: csv.required(row, 'session_id').toLowerCase(),
    at: csv.time(row, 'created_at', '2025-01-31 23:59:00'),
    path: text('url_path'),
  };
  if (type === 2) {
    return { ...event, name: label(text('event_name').slice(0, limits.eventNameLength)) };
  }
  return {
    ...event,
    timeOnPage: null,
    host: text('hostname'),
    query: queryOf(csv, row),
    referrer: text('referrer_domain'),
    agent: {
      device: text('device'),
      browser: text('browser'),
      browserVersion: '',
      platform: text('os'),
    },
    location: { country: text('country'), state: text('region|subdivision1'), city: text('city') },
  };
}

export function readProperty(csv: Csv, row: Row): [eventId: string, Property] {
  const text = csv.text(row, 'string_value');
  const number = Number(csv.text(row, 'number_value') || text);
  const typed: Partial<Record<string, Property[1]>> = {
    2: Number.isFinite(number) ? number : undefined,
    3: text.toLowerCase() === 'true',
  };
  const cut = (whole: string, length: number): string => whole.slice(0, length).toWellFormed();
  const value = typed[String(csv.count(row, 'data_type'))];
  return [
    csv.required(row, 'event_id|website_event_id').toLowerCase(),
    [
      cut(csv.required(row, PROPERTY_NAME), limits.eventPropertyNameLength),
      value ?? cut(text, limits.eventPropertyValueLength),
    ],
  ];
}
