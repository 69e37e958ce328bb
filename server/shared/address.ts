import ipaddr from 'ipaddr.js';
import { isIP } from 'node:net';

/** One spelling for each IP address: no port, no brackets, no IPv4 wrapped in IPv6. */
export function readAddress(input: string): string | undefined {
  const text = input.trim();
  if (isIP(text) === 4) return text;
  const bare = /^\[(.+)\](?::\d+)?$/.exec(text)?.[1] ?? /^([^:]+):\d+$/.exec(text)?.[1] ?? text;
  return isIP(bare) && ipaddr.isValid(bare) ? ipaddr.process(bare).toString() : undefined;
}

export const isPublicAddress = (address: string): boolean =>
  ipaddr.parse(address).range() === 'unicast';
