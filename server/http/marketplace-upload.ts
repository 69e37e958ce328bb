import { mkdtemp, open, rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import type { App } from '../app.ts';
import { createContext } from '../graphql/context.ts';
import type { Hints } from '../marketplace/facts.ts';
import { openSellerFiles } from '../marketplace/files/open.ts';
import { missingHint, readHints } from '../marketplace/hints.ts';
import { limitExceeded, Refusal, type ErrorCode } from '../shared/errors.ts';
import { displayName, validate } from '../shared/validate.ts';
import { sendJson, type Handler } from './exchange.ts';

const statuses: Record<ErrorCode, number> = {
  BAD_USER_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  LIMIT_EXCEEDED: 413,
  UNAVAILABLE: 503,
};

const target = z.object({ site: z.string(), name: displayName.default('Upload') });

/** The readers go through a file more than once, so the body is kept on disk until they end. */
async function withBodyOnDisk<Result>(
  request: IncomingMessage,
  maxBytes: number,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  const tooLarge = limitExceeded(`The file is larger than ${maxBytes} bytes. Zip it or split it.`);
  if (Number(request.headers['content-length']) > maxBytes) throw tooLarge;

  const path = join(await mkdtemp(join(tmpdir(), 'footfall-upload-')), 'body');
  try {
    const file = await open(path, 'w');
    try {
      let bytes = 0;
      const body = request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
      for await (const chunk of body) {
        if ((bytes += chunk.length) > maxBytes) throw tooLarge;
        await file.appendFile(chunk);
      }
    } finally {
      await file.close();
    }
    return await use(path);
  } finally {
    await rm(join(path, '..'), { recursive: true });
  }
}

/** `POST /marketplace/upload?site=&name=[&marketplace=][&date=]`, with the file as the body. */
export const marketplaceUploadRoute =
  (app: App): Handler =>
  async (request, response) => {
    const query = Object.fromEntries(new URL(request.url ?? '', 'http://host').searchParams);
    let hints: Hints | undefined;
    try {
      const { authorization } = request.headers;
      const { caller } = await createContext(app, { request, authorization });
      const { site: domain, name } = validate(target, query);
      const site = await app.sites.authorise(caller, domain, 'manage');
      const given = (hints = readHints(query));
      const { id } = await withBodyOnDisk(request, app.limits.sellerUploadBytes, (path) =>
        app.marketplaceImports.add(site, name, openSellerFiles(path, name, given)),
      );
      sendJson(response, 200, { importId: String(id) });
    } catch (error) {
      if (request.readableAborted) return;
      if (!(error instanceof Refusal)) throw error;
      request.resume();
      const missing = hints && missingHint(error, hints);
      const code = missing ? `NEEDS_${missing.toUpperCase()}` : error.code;
      const errors = [{ message: error.message, extensions: { code } }];
      sendJson(response, missing ? 422 : statuses[error.code], { errors });
    }
  };
