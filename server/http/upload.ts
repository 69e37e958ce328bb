import { mkdtemp, open, rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { limitExceeded, type ErrorCode } from '../shared/errors.ts';

export const statuses: Record<ErrorCode, number> = {
  BAD_USER_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  LIMIT_EXCEEDED: 413,
  UNAVAILABLE: 503,
};

export interface SavedBody {
  path: string;
  size: number;
  remove(): Promise<void>;
}

/** Readers go through a file more than once, so the body is kept on disk until they end. */
export async function saveBody(request: IncomingMessage, maxBytes: number): Promise<SavedBody> {
  const tooLarge = limitExceeded(`The file is larger than ${maxBytes} bytes. Zip it or split it.`);
  if (Number(request.headers['content-length']) > maxBytes) throw tooLarge;

  const directory = await mkdtemp(join(tmpdir(), 'footfall-upload-'));
  const saved = {
    path: join(directory, 'body'),
    size: 0,
    remove: () => rm(directory, { recursive: true, force: true }),
  };
  try {
    const file = await open(saved.path, 'w');
    try {
      const body = request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
      for await (const chunk of body) {
        if ((saved.size += chunk.length) > maxBytes) throw tooLarge;
        await file.appendFile(chunk);
      }
    } finally {
      await file.close();
    }
    return saved;
  } catch (error) {
    await saved.remove();
    throw error;
  }
}
