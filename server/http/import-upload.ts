import { z } from 'zod';
import type { App } from '../app.ts';
import { createContext } from '../graphql/context.ts';
import type { GivenFile } from '../imports/sources.ts';
import { badInput, Refusal } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { displayName, validate } from '../shared/validate.ts';
import { queryOf, sendJson, type Handler } from './exchange.ts';
import { saveBody, statuses, type SavedBody } from './upload.ts';

const target = z.object({
  site: z.string(),
  source: z
    .string()
    .toUpperCase()
    .pipe(z.enum(['BURST', 'UMAMI', 'PLAUSIBLE'])),
  prefix: displayName.optional(),
  name: z.array(displayName).max(limits.importUploadFiles),
  size: z.array(z.coerce.number().int().min(0)).max(limits.importUploadFiles),
});

function filesOf(body: SavedBody, names: string[], given: number[]): GivenFile[] {
  const sizes = given.length > 0 ? given : [body.size];
  if (names.length > sizes.length || sizes.reduce((sum, size) => sum + size) !== body.size) {
    throw badInput('Several files need a size each, and the sizes must add up to the body.');
  }
  let end = 0;
  return sizes.map((size, index) => ({
    name: names[index] ?? 'Upload',
    path: body.path,
    start: (end += size) - size,
    size,
  }));
}

/**
 * `POST /imports/upload?site=&source=[&prefix=]&name=[&size=&name=&size=…]`. The body is the files,
 * one after another. It answers once they are here, and the import goes on in the background.
 */
export const importUploadRoute =
  (app: App): Handler =>
  async (request, response) => {
    const query = queryOf(request);
    let body: SavedBody | undefined;
    try {
      const { authorization } = request.headers;
      const { caller } = await createContext(app, { request, authorization });
      const lists = { name: query.getAll('name'), size: query.getAll('size') };
      const asked = validate(target, { ...Object.fromEntries(query), ...lists });
      const site = await app.sites.authorise(caller, asked.site, 'manage');
      const saved = (body = await saveBody(request, app.limits.importUploadBytes));
      const files = filesOf(saved, asked.name, asked.size);
      const { entry } = await app.importRunner.run(async (controls) => {
        const started = await app.imports.start(site, { ...asked, files }, controls);
        return { ...started, done: started.done.finally(() => saved.remove()) };
      });
      sendJson(response, 202, { importId: String(entry.id) });
    } catch (error) {
      await body?.remove();
      if (request.readableAborted) return;
      if (!(error instanceof Refusal)) throw error;
      request.resume();
      const errors = [{ message: error.message, extensions: { code: error.code } }];
      sendJson(response, statuses[error.code], { errors });
    }
  };
