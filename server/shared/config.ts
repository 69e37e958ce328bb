import { resolve } from 'node:path';
import { z } from 'zod';
import { validate } from './validate.ts';

const environment = z.object({
  FOOTFALL_DATA: z.string().default('data'),
  FOOTFALL_CONFIG: z.string().optional(),
  FOOTFALL_URL: z.url({ protocol: /^https?$/ }).optional(),
  FOOTFALL_IP_HEADER: z.string().toLowerCase().optional(),
  FOOTFALL_GEO_FILE: z.string().optional(),
  FOOTFALL_GEO_HEADERS: z.stringbool().default(false),
  FOOTFALL_LOG: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
});

export interface Config {
  dataDirectory: string;
  /** The file that lists the plugins, when it is not the usual one. */
  configFile: string | undefined;
  /** The address that browsers use, when a proxy stands in front. */
  publicUrl: URL | undefined;
  /** The header in which a trusted proxy passes on the client's address. */
  ipHeader: string | undefined;
  geoFile: string | undefined;
  trustGeoHeaders: boolean;
  logLevel: string;
}

export function readConfig(variables: Record<string, string | undefined>): Config {
  const given = Object.entries(variables).filter(([, value]) => value !== '');
  const env = validate(environment, Object.fromEntries(given));
  return {
    dataDirectory: resolve(env.FOOTFALL_DATA),
    configFile: env.FOOTFALL_CONFIG && resolve(env.FOOTFALL_CONFIG),
    publicUrl: env.FOOTFALL_URL ? new URL(env.FOOTFALL_URL) : undefined,
    ipHeader: env.FOOTFALL_IP_HEADER,
    geoFile: env.FOOTFALL_GEO_FILE,
    trustGeoHeaders: env.FOOTFALL_GEO_HEADERS,
    logLevel: env.FOOTFALL_LOG,
  };
}
