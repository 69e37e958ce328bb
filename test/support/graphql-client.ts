import { createClient } from 'graphql-ws';
import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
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
