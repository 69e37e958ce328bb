import { readdir, readFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { zipSync, type Zippable } from 'fflate';
import { packagePath } from '../shared/package-path.ts';
import type { Handler } from './exchange.ts';

async function zipConnector(): Promise<Uint8Array> {
  const parent = packagePath('clients', 'wordpress');
  const files: Zippable = {};
  async function add(directory: string): Promise<void> {
    for (const entry of await readdir(directory, { withFileTypes: true })) {
      const path = join(directory, entry.name);
      if (entry.isDirectory()) await add(path);
      else files[relative(parent, path).replaceAll(sep, '/')] = await readFile(path);
    }
  }
  // WordPress names the plugin's folder after the one in the archive.
  await add(join(parent, 'footfall'));
  return zipSync(files);
}

/** `GET /footfall-wordpress.zip`. It holds no settings, so anyone may fetch it. */
export function connectorZipRoute(): Handler {
  let zip: Uint8Array | undefined;
  return async (_request, response) => {
    zip ??= await zipConnector();
    response.writeHead(200, {
      'content-type': 'application/zip',
      'content-length': zip.length,
      'content-disposition': 'attachment; filename="footfall-wordpress.zip"',
      'cache-control': 'no-cache',
    });
    response.end(zip);
  };
}
