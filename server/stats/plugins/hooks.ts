// The reports' part of the plugin interface. It is public, so it names no plan, scope or caller.
import type { Sql } from '../../columns/sql.ts';
import type { FilterInputs, Level, units } from '../catalogue.ts';
import type { HitMeasures } from '../measures.ts';

export interface ReportSite {
  id: number;
  domain: string;
  timezone: string;
  currency: string;
}

/** Who asks for a report, and about which site. */
export interface ReportContext {
  site: ReportSite;
  /** The owner and the command line are admins. */
  role: 'ADMIN' | 'ANALYST' | 'VIEWER';
  userId: number | undefined;
  keyId: number | undefined;
  /** A share link is a viewer. */
  shareLinkId: number | undefined;
}

export interface PluginEntry {
  /** In camelCase. Enum values spell it in upper case. */
  key: string;
  label: string;
  description: string;
}

/** Aggregates over the report's sales. `where` may only look at the columns of the session. */
export interface OrderMeasures {
  count(where?: Sql): Sql;
  customers(where?: Sql): Sql;
  /** In the site's base currency. */
  revenue(where?: Sql): Sql;
}

export interface PluginMetric extends PluginEntry {
  unit: keyof typeof units;
  /** Which way a change is good. Up by default. */
  better?: 'higher' | 'lower';
  /** A formula over aggregates of the report's hits and orders. */
  sql(hits: HitMeasures, site: ReportSite, orders: OrderMeasures): Sql;
}

/** It comes with a `Match` filter of the same key, unless the plugin declares one. */
export interface PluginDimension extends PluginEntry {
  /** `session` is faster, and right only if all hits of a session have the same value. */
  level?: Level;
  /** '' and NULL stand for unknown. */
  sql: Sql;
}

export interface PluginFilterOf<Input extends keyof FilterInputs> extends PluginEntry {
  /** As for a dimension. */
  level?: Level;
  input: Input;
  condition(value: FilterInputs[Input], site: ReportSite): Sql | Promise<Sql>;
}

export type PluginFilter = {
  [Input in keyof FilterInputs]: PluginFilterOf<Input>;
}[keyof FilterInputs];

/** Values by the key of a metric, a dimension or a filter. */
export type ByKey<Value> = Partial<
  Record<'metrics' | 'dimensions' | 'filters', Record<string, Value>>
>;

export interface TableRow {
  /** One for each dimension; null where it is unknown. */
  keys: (string | null)[];
  /** By the key of a metric. */
  values: Record<string, number | null>;
}

export interface TableContext extends ReportContext {
  /** The keys of the dimensions. */
  by: string[];
}

export interface StatsHooks {
  metrics?: PluginMetric[];
  dimensions?: PluginDimension[];
  filters?: PluginFilter[];
  labels?: ByKey<string>;
  /** What viewers may use: true opens an entry, and false closes it. New entries are closed. */
  strict?: ByKey<boolean> & {
    /** The only values that viewers may give the filter `pageType`. */
    pageTypes?: string[];
  };
  /** Only hits that pass it count in the caller's reports. If it throws, the report is refused. */
  reportCondition?(context: ReportContext): Sql | undefined | Promise<Sql | undefined>;
  /** May change a row of a breakdown or an export, or return another in its place. */
  tableRow?(row: TableRow, context: TableContext): TableRow | undefined;
}
