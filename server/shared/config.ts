import { resolve } from 'node:path';
import { z } from 'zod';
import { badInput } from './errors.ts';
import { validate } from './validate.ts';

const SENDER = /^([^\s<>@]+@[^\s<>@]+|[^<>\p{Cc}]*<[^\s<>@]+@[^\s<>@]+>)$/u;

const environment = z.object({
  FOOTFALL_DATA: z.string().default('data'),
  DATABASE_URL: z
    .url({
      protocol: /^postgres(ql)?$/,
      error: 'Must be like postgresql://user:password@host/name',
    })
    .regex(/^postgres(ql)?:\/\//, 'Must begin with postgresql://')
    .optional(),
  FOOTFALL_CONFIG: z.string().optional(),
  FOOTFALL_URL: z.url({ protocol: /^https?$/ }).optional(),
  FOOTFALL_IP_HEADER: z.string().toLowerCase().optional(),
  FOOTFALL_CACHE_MB: z.coerce.number().int().min(0).default(32),
  FOOTFALL_GEO_FILE: z.string().optional(),
  FOOTFALL_GEO_HEADERS: z.stringbool().default(false),
  FOOTFALL_SMTP_URL: z
    .url({ protocol: /^smtps?$/, hostname: /./, error: 'Must be like smtps://user:password@host' })
    .optional(),
  FOOTFALL_MAIL_FROM: z
    .string()
    .regex(SENDER, 'Must be like stats@example.com or Name <stats@example.com>')
    .optional(),
  FOOTFALL_ENVIRONMENT: z
    .enum(['production', 'staging', 'development', 'local'])
    .default('production'),
  FOOTFALL_NO_UPGRADE: z.stringbool().default(false),
  CLICKHOUSE_URL: z
    .url({ protocol: /^https?$/, error: 'Use http://USER:PASSWORD@HOST:8123/DATABASE.' })
    .optional(),
  CLICKHOUSE_CLUSTER: z.string().optional(),
  FOOTFALL_METRICS_TOKEN: z.string().min(16, 'Must have at least 16 characters').optional(),
  FOOTFALL_LOG: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
});

export interface MailConfig {
  smtpUrl: string;
  from: string;
}

export interface ClickHouseConfig {
  url: URL;
  database: string;
  cluster: string | undefined;
}

export interface Config {
  dataDirectory: string;
  /** Undefined for SQLite in the data directory. */
  databaseUrl: string | undefined;
  /** The file that lists the plugins, when it is not the usual one. */
  configFile: string | undefined;
  /** The address that browsers use, when a proxy stands in front. */
  publicUrl: URL | undefined;
  /** The header in which a trusted proxy passes on the client's address. */
  ipHeader: string | undefined;
  /** For the answers to reports. 0 keeps none. */
  cacheBytes: number;
  geoFile: string | undefined;
  trustGeoHeaders: boolean;
  /** Without it, no mail is sent. */
  mail: MailConfig | undefined;
  /** Only `production` sends telemetry. */
  environment: string;
  allowsUpgrades: boolean;
  /** Undefined for the embedded engine. */
  clickHouse: ClickHouseConfig | undefined;
  /** Without it, there is no `/metrics`. */
  metricsToken: string | undefined;
  logLevel: string;
}

function mailOf(env: z.output<typeof environment>): MailConfig | undefined {
  const { FOOTFALL_SMTP_URL: smtpUrl, FOOTFALL_MAIL_FROM: from } = env;
  if (!smtpUrl) return undefined;
  if (!from) throw badInput('FOOTFALL_SMTP_URL needs FOOTFALL_MAIL_FROM, the sender of mails.');
  if (!env.FOOTFALL_URL) {
    throw badInput('FOOTFALL_SMTP_URL needs FOOTFALL_URL, for the unsubscribe link in mails.');
  }
  return { smtpUrl, from };
}

function clickHouseOf(address?: string, cluster?: string): ClickHouseConfig | undefined {
  if (cluster && !address) throw badInput('CLICKHOUSE_CLUSTER needs CLICKHOUSE_URL.');
  if (!address) return undefined;
  const url = new URL(address);
  const path = /^\/([\w-]*)\/?$/.exec(url.pathname);
  if (!path || url.search) {
    throw badInput('CLICKHOUSE_URL: after the port, only the name of a database may follow.');
  }
  return { url, database: path[1] || 'footfall', cluster };
}

export function readConfig(variables: Record<string, string | undefined>): Config {
  const given = Object.entries(variables).filter(([, value]) => value !== '');
  const env = validate(environment, Object.fromEntries(given));
  return {
    dataDirectory: resolve(env.FOOTFALL_DATA),
    databaseUrl: env.DATABASE_URL,
    configFile: env.FOOTFALL_CONFIG && resolve(env.FOOTFALL_CONFIG),
    publicUrl: env.FOOTFALL_URL ? new URL(env.FOOTFALL_URL) : undefined,
    ipHeader: env.FOOTFALL_IP_HEADER,
    cacheBytes: env.FOOTFALL_CACHE_MB * 2 ** 20,
    geoFile: env.FOOTFALL_GEO_FILE,
    trustGeoHeaders: env.FOOTFALL_GEO_HEADERS,
    mail: mailOf(env),
    environment: env.FOOTFALL_ENVIRONMENT,
    allowsUpgrades: !env.FOOTFALL_NO_UPGRADE,
    clickHouse: clickHouseOf(env.CLICKHOUSE_URL, env.CLICKHOUSE_CLUSTER),
    metricsToken: env.FOOTFALL_METRICS_TOKEN,
    logLevel: env.FOOTFALL_LOG,
  };
}
