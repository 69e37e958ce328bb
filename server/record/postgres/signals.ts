import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import type { Logger } from '../../shared/logger.ts';
import type { SignalListener, Signals } from '../cluster.ts';
import type { StandingConnection } from './standing-connection.ts';

type Signal = [topic: string, message: unknown];

const CHANNEL = 'footfall';
/** From a node that could not send some of its messages. */
const LOST: Signal = ['lost', null];
/** A notification holds under 8,000 bytes. */
const PART_LENGTH = 7900;

/** One transaction's notifications arrive together and in order. Each says how many follow it. */
async function notify(client: pg.Client, sender: string, signals: Signal[]): Promise<true> {
  const text = Buffer.from(JSON.stringify(signals)).toString('base64');
  const count = Math.ceil(text.length / PART_LENGTH);
  const parts = Array.from({ length: count }, (_, index) => {
    const part = text.slice(index * PART_LENGTH, (index + 1) * PART_LENGTH);
    return `${sender} ${count - index - 1} ${part}`;
  });
  await client.query('SELECT pg_notify($1, part) FROM unnest($2::text[]) AS part', [
    CHANNEL,
    parts,
  ]);
  return true;
}

export interface PostgresSignals extends Signals {
  /** For each new connection. */
  listenOn(client: pg.Client): Promise<void>;
}

export function createSignals(use: StandingConnection['use'], logger: Logger): PostgresSignals {
  const self = randomUUID();
  const listeners: { name: string; listener: SignalListener<unknown> }[] = [];
  let outbox: { signals: Signal[]; sent: Promise<void> } | undefined;
  let hasDropped = false;
  let catchingUp: Promise<void> | undefined;

  function missed(): void {
    for (const { listener } of listeners) listener.missed();
  }

  function deliver(text: string): void {
    try {
      const signals = JSON.parse(Buffer.from(text, 'base64').toString()) as Signal[];
      for (const [topic, message] of signals) {
        if (topic === LOST[0]) missed();
        for (const { name, listener } of listeners) if (name === topic) listener.heard(message);
      }
    } catch (error) {
      logger.error({ err: error }, "Another node's message could not be read");
      missed();
    }
  }

  /** Whatever is sent while one notification is under way shares the next. */
  async function flush(signals: Signal[]): Promise<void> {
    const isSent = await use((client) => {
      outbox = undefined;
      return notify(client, self, signals);
    });
    if (outbox?.signals === signals) outbox = undefined;
    if (!isSent) hasDropped = true;
  }

  function send(signal: Signal): Promise<void> {
    if (!outbox) {
      const signals: Signal[] = [];
      outbox = { signals, sent: flush(signals) };
    }
    outbox.signals.push(signal);
    return outbox.sent;
  }

  /** PostgreSQL hands over the notifications that wait before it ends an answer. */
  async function catchUp(): Promise<void> {
    const answer = await use((client) => {
      catchingUp = undefined;
      return client.query('SELECT 1');
    });
    if (answer) return;
    catchingUp = undefined;
    missed();
  }

  return {
    topic(name, listener) {
      listeners.push({ name, listener });
      return (message) => send([name, message]);
    },

    catchUp: () => (catchingUp ??= catchUp()),

    async listenOn(client) {
      let text = '';
      client.on('notification', ({ payload = '' }) => {
        const [sender, following, part = ''] = payload.split(' ');
        if (sender === self) return;
        text += part;
        if (following !== '0') return;
        deliver(text);
        text = '';
      });
      await client.query(`LISTEN ${CHANNEL}`);
      missed();
      while (hasDropped) {
        hasDropped = false;
        await notify(client, self, [LOST]).catch((error: unknown) => {
          hasDropped = true;
          throw error;
        });
      }
    },
  };
}
