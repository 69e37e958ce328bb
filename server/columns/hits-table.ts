import type { Vitals } from '../shared/traffic.ts';
import { factColumns, type Fact, type Table } from './table.ts';

/** What is the same for every hit of a session. '' stands for unknown. */
export interface SessionColumns {
  visitor_id: number;
  session_id: number;
  is_first_session: boolean;
  session_pageviews: number;
  session_duration: number;
  session_time: number;
  entry_path: string;
  exit_path: string;
  channel: string;
  referrer: string;
  source: string;
  medium: string;
  campaign: string;
  term: string;
  content: string;
  device: string;
  browser: string;
  browser_version: string;
  platform: string;
  continent_code: string;
  country_code: string;
  state: string;
  city: string;
}

/** What can differ between the hits of a session, besides their ids and times. */
export interface OwnColumns {
  time_on_page: number;
  is_entry: boolean;
  is_exit: boolean;
  host: string;
  path: string;
  page_id: string;
  page_type: string;
  /** Decoded `name=value` pairs. */
  parameters: string[];
  goal_ids: number[];
  /** The hit's events in order of time, and for each the names and values of its properties. */
  event_names: string[];
  event_keys: string[][];
  event_values: string[][];
}

/** No dimension or filter reads these, so orders and carts carry no copy of them. */
export interface DetailColumns extends Vitals {
  /** In milliseconds. */
  event_times: number[];
}

/** What came before a hit. It lets reports count first hits, which needs no sets of ids. */
export interface EarlierColumns {
  /** The second of the visitor's previous hit, or 0. */
  previous_at: number;
  /** The same for a hit of the same path. For a frequent visitor, only within the session. */
  previous_view_at: number;
  /** Whether that hit is in the same session. */
  is_repeat_view: boolean;
  /** A frequent visitor's id, or 0. Being mostly 0, it is much quicker to read than `visitor_id`. */
  frequent_id: number;
}

export type HitRow = Fact & SessionColumns & OwnColumns & DetailColumns & EarlierColumns;

const label = 'LowCardinality(String)';

export const sessionColumnTypes: Record<keyof SessionColumns, string> = {
  visitor_id: 'UInt64 CODEC(T64, LZ4)',
  session_id: 'UInt64 CODEC(T64, LZ4)',
  is_first_session: 'Bool',
  session_pageviews: 'UInt32 CODEC(T64, LZ4)',
  session_duration: 'UInt64 CODEC(T64, LZ4)',
  session_time: 'UInt64 CODEC(T64, LZ4)',
  entry_path: label,
  exit_path: label,
  channel: label,
  referrer: label,
  source: label,
  medium: label,
  campaign: label,
  term: label,
  content: label,
  device: label,
  browser: label,
  browser_version: label,
  platform: label,
  continent_code: label,
  country_code: label,
  state: label,
  city: label,
};

export const ownColumnTypes: Record<keyof OwnColumns, string> = {
  time_on_page: 'UInt32 CODEC(T64, LZ4)',
  is_entry: 'Bool',
  is_exit: 'Bool',
  host: label,
  path: label,
  page_id: label,
  page_type: label,
  parameters: 'Array(String) CODEC(ZSTD)',
  goal_ids: 'Array(UInt32)',
  event_names: `Array(${label}) CODEC(ZSTD)`,
  event_keys: `Array(Array(${label})) CODEC(ZSTD)`,
  event_values: 'Array(Array(String)) CODEC(ZSTD)',
};

const vital = 'Nullable(UInt32) CODEC(ZSTD)';

export const detailColumnTypes: Record<keyof DetailColumns, string> = {
  event_times: 'Array(UInt64) CODEC(Delta(8), ZSTD)',
  lcp: vital,
  inp: vital,
  cls: vital,
};

export const earlierColumnTypes: Record<keyof EarlierColumns, string> = {
  previous_at: 'UInt32',
  previous_view_at: 'UInt32',
  is_repeat_view: 'Bool',
  frequent_id: 'UInt64',
};

export const hitsTable: Table<HitRow> = {
  name: 'hits',
  version: 1,
  format: 'JSONCompactEachRow',
  columns: {
    ...factColumns,
    ...sessionColumnTypes,
    ...ownColumnTypes,
    ...detailColumnTypes,
    ...earlierColumnTypes,
  },
};
