import { expect, onTestFinished } from 'vitest';
import { follow, type Transport } from './graphql-client.ts';

export const transports: Transport[] = ['socket', 'sse'];

export const eventually = (read) => expect.poll(read, { interval: 10 });

/** Subscribes to a live field of a site until the test ends, and waits for the first result. */
export async function watch(origin, transport, headers, { domain }, field, selection = '') {
  const query = `subscription { ${field}(site: "${domain}") ${selection} }`;
  const stream = follow(origin, transport, query, headers);
  onTestFinished(() => void stream.stop());
  await eventually(() => stream.results.length).toBeGreaterThan(0);
  return stream;
}
