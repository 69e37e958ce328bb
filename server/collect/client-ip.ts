import type { IncomingMessage } from 'node:http';
import { isPublicAddress, readAddress } from '../shared/address.ts';
import type { Config } from '../shared/config.ts';
import type { Logger } from '../shared/logger.ts';

/** So many browsers in a row at one private address mean that the address is a proxy's. */
const SUSPICIOUS_AGENTS = 5;

/** A client can put anything at the start of a list. Only the last entry is the trusted proxy's. */
function forwardedAddress(header: string | string[] | undefined): string | undefined {
  const last =
    String(header ?? '')
      .split(',')
      .at(-1) ?? '';
  return readAddress(/\bfor="?([^;"]+)/i.exec(last)?.[1] ?? last);
}

function proxyDetector(logger: Logger): (address: string, userAgent: string) => void {
  let latest: string | undefined;
  let agents: Set<string> | undefined = new Set();

  return (address, userAgent) => {
    if (!agents) return;
    // A command run beside the server comes from another address, and must not end the watch.
    if (address !== latest) agents.clear();
    latest = address;
    if (isPublicAddress(address)) {
      agents = undefined;
    } else if (agents.add(userAgent).size >= SUSPICIOUS_AGENTS) {
      agents = undefined;
      logger.warn(
        'All traffic comes from one private address, so places and cookieless visitors will be wrong. Behind a proxy, set FOOTFALL_IP_HEADER.',
      );
    }
  };
}

/** The socket's address, unless the operator has named the header of a trusted proxy. */
export function createClientIp(
  { ipHeader }: Config,
  logger: Logger,
): (request: IncomingMessage) => string | undefined {
  const detectProxy = proxyDetector(logger);
  return ({ headers, socket }) => {
    const forwarded = ipHeader ? forwardedAddress(headers[ipHeader]) : undefined;
    const address = forwarded ?? readAddress(socket.remoteAddress ?? '');
    if (address) detectProxy(address, headers['user-agent'] ?? '');
    return address;
  };
}
