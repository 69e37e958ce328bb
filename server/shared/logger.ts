import { pino, type Logger } from 'pino';

export type { Logger };

const UNWRITTEN_BYTES = 2 ** 20;

/** JSON lines on stderr, so that stdout holds only a command's result. */
export function createLogger(level: string): Logger {
  const destination = pino.destination({ fd: 2, sync: true, maxLength: UNWRITTEN_BYTES });
  // A log on a full disk must not end the process.
  destination.on('error', () => undefined);
  return pino({ level, base: null }, destination);
}
