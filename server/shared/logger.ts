import { pino, type Logger } from 'pino';

export type { Logger };

/** JSON lines on stderr, so that stdout holds only a command's result. */
export function createLogger(level: string): Logger {
  return pino({ level, base: null }, pino.destination({ fd: 2, sync: true }));
}
