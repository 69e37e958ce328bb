import type { Site } from '../record/record.ts';
import type { Config } from '../shared/config.ts';

const stagingHosts = [
  /(^|\.)localhost$/,
  /^(127(\.\d+){3}|\[::1\])$/,
  /\.local$/,
  /^(staging|stg|test|beta|acceptance)\./,
  /\.(dev|test|stg)\./,
  /\.instawp\.co$/,
];

const isStagingHost = (host: string): boolean => stagingHosts.some((pattern) => pattern.test(host));

/** A staging copy of an installation holds the real sites, so its own address counts too. */
export function isStaging({ environment, publicUrl }: Config, { domain }: Site): boolean {
  return environment !== 'production' || [domain, publicUrl?.hostname ?? ''].some(isStagingHost);
}
