import { createClient } from 'graphql-ws';
import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import WebSocket from 'ws';

type Headers = Record<string, string>;

export const bearer = (token: string) => ({ authorization: `Bearer ${token}` });

export const codesOf = ({ errors = [] }: { errors?: readonly { extensions?: Headers }[] }) =>
  errors.map((error) => error.extensions?.code);

/** Unlike `fetch`, it sends exactly the headers given, as a browser or a proxy would. */
export async function send(url: string, method: string, headers: Headers, body?: string) {
  const outgoing = request(url, { method, headers, agent: false });
  outgoing.end(body);
  const [response] = (await once(outgoing, 'response')) as [IncomingMessage];
  const answer = await text(response);
  const isJson = response.headers['content-type']?.includes('json');
  return {
    status: response.statusCode,
    headers: response.headers,
    ...(isJson ? JSON.parse(answer) : { text: answer }),
  };
}

export const post = (origin: string, query: string, variables?: object, headers: Headers = {}) =>
  send(
    `${origin}/graphql`,
    'POST',
    { 'content-type': 'application/json', ...headers },
    JSON.stringify({ query, variables }),
  );

/** One socket, which stays open between operations. */
export function connect(origin: string, connectionParams?: Headers, headers?: Headers) {
  const client = createClient({
    url: `${origin.replace('http', 'ws')}/graphql`,
    connectionParams,
    lazy: false,
    retryAttempts: 0,
    onNonLazyError: () => undefined,
    webSocketImpl: class extends WebSocket {
      constructor(url: string, protocol: string) {
        super(url, protocol, { headers });
      }
    },
  });

  /** Every result of an operation. A closed socket rejects. */
  async function stream(query: string, variables?: Record<string, unknown>) {
    const results = [];
    try {
      for await (const result of client.iterate({ query, variables })) results.push(result);
    } catch (errors) {
      if (!Array.isArray(errors)) throw errors;
      results.push({ errors });
    }
    return results;
  }

  return {
    stream,
    run: async (query: string, variables?: Record<string, unknown>) =>
      (await stream(query, variables))[0],
    close: () => client.dispose(),
  };
}

export type Transport = 'socket' | 'sse';

/** A subscription on a connection of its own. `results` grows as they come. */
export function follow(origin: string, transport: Transport, query: string, headers: Headers) {
  const results = [];
  let wire: WebSocket | IncomingMessage | undefined;
  let stop: () => unknown;
  let ended: Promise<unknown>;

  if (transport === 'socket') {
    const client = createClient({
      url: `${origin.replace('http', 'ws')}/graphql`,
      retryAttempts: 0,
      on: { opened: (socket) => (wire = socket as WebSocket) },
      webSocketImpl: class extends WebSocket {
        constructor(url: string, protocol: string) {
          super(url, protocol, { headers });
        }
      },
    });
    stop = () => wire?.terminate();
    ended = new Promise((resolve) => {
      client.subscribe(
        { query },
        {
          next: (result) => results.push(result),
          error(cause) {
            if (Array.isArray(cause)) results.push({ errors: cause });
            resolve(cause.code);
          },
          complete: () => resolve(undefined),
        },
      );
    });
  } else {
    const outgoing = request(`${origin}/graphql`, {
      method: 'POST',
      agent: false,
      headers: { 'content-type': 'application/json', accept: 'text/event-stream', ...headers },
    });
    stop = () => outgoing.destroy();
    ended = new Promise((resolve) => outgoing.on('close', resolve).on('error', resolve));
    outgoing.end(JSON.stringify({ query })).on('response', (response) => {
      wire = response;
      createInterface(response)
        .on('line', (line) => line.startsWith('data: ') && results.push(JSON.parse(line.slice(6))))
        .on('error', () => undefined);
    });
  }

  return {
    results,
    /** With the close code, if the server closed the socket. */
    ended,
    stop,
    /** The value of the one field in the latest result. */
    latest: () => Object.values(results.at(-1)?.data ?? {})[0],
    /** Stops reading, so that the network's buffers fill. */
    pause: () => wire.pause(),
    resume: () => wire.resume(),
  };
}
