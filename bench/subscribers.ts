import { request } from 'node:http';
import { createInterface } from 'node:readline';
import WebSocket from 'ws';

export interface Subscription {
  url: string;
  token: string;
  query: string;
  /** Gets the text of each message that carries a result or an error. */
  receive: (message: string) => void;
  fail: (error: Error) => void;
}

// Bare clients, because they share the machine with the server. Each returns how to hang up.

export function overSocket({ url, token, query, receive, fail }: Subscription): () => void {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws', {
    headers: { authorization: `Bearer ${token}` },
  });
  socket.on('error', fail);
  socket.once('open', () => socket.send(JSON.stringify({ type: 'connection_init' })));
  socket.once('message', () => {
    socket.on('message', (message: Buffer) => receive(message.toString()));
    socket.send(JSON.stringify({ id: '1', type: 'subscribe', payload: { query } }));
  });
  return () => socket.terminate();
}

export function overEvents({ url, token, query, receive, fail }: Subscription): () => void {
  const outgoing = request(`${url}/graphql?query=${encodeURIComponent(query)}`, {
    agent: false,
    headers: { authorization: `Bearer ${token}`, accept: 'text/event-stream' },
  });
  outgoing.on('error', fail).on('response', (response) => {
    createInterface(response)
      .on('error', fail)
      .on('line', (line) => {
        if (line.startsWith('data: ')) receive(line);
      });
  });
  outgoing.end();
  return () => outgoing.destroy();
}
