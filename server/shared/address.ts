import ipaddr from 'ipaddr.js';
import { isIP } from 'node:net';

/** Also without the brackets of an IPv6 address. */
export const withoutPort = (address: string): string =>
  /^\[(.+)\](?::\d+)?$/.exec(address)?.[1] ?? /^([^:]+):\d+$/.exec(address)?.[1] ?? address;

/** One spelling for each IP address: no port, no brackets, no IPv4 wrapped in IPv6. */
export function readAddress(input: string): string | undefined {
  const text = input.trim();
  if (isIP(text) === 4) return text;
  const bare = withoutPort(text);
  return isIP(bare) && ipaddr.isValid(bare) ? ipaddr.process(bare).toString() : undefined;
}

export const isPublicAddress = (address: string): boolean =>
  ipaddr.parse(address).range() === 'unicast';
