import { z } from 'zod';
import type { App } from '../app.ts';
import { createContext } from '../graphql/context.ts';
import type { Hints } from '../marketplace/facts.ts';
import { openSellerFiles } from '../marketplace/files/open.ts';
import { missingHint, readHints } from '../marketplace/hints.ts';
import { Refusal } from '../shared/errors.ts';
import { displayName, validate } from '../shared/validate.ts';
import { queryOf, sendJson, type Handler } from './exchange.ts';
import { saveBody, statuses } from './upload.ts';

const target = z.object({ site: z.string(), name: displayName.default('Upload') });

/** `POST /marketplace/upload?site=&name=[&marketplace=][&date=]`, with the file as the body. */
export const marketplaceUploadRoute =
  (app: App): Handler =>
  async (request, response) => {
    const query = Object.fromEntries(queryOf(request));
    let hints: Hints | undefined;
    try {
      const { authorization } = request.headers;
      const { caller } = await createContext(app, { request, authorization });
      const { site: domain, name } = validate(target, query);
      const site = await app.sites.authorise(caller, domain, 'manage');
      const given = (hints = readHints(query));
      const body = await saveBody(request, app.limits.sellerUploadBytes);
      const { id } = await app.marketplaceImports
        .add(site, name, openSellerFiles(body.path, name, given))
        .finally(() => body.remove());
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
