import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { SECOND } from '../shared/clock.ts';
import type { Config } from '../shared/config.ts';

const note = z.object({ url: z.url(), token: z.string() });

/** How commands reach the server that owns the column store. */
export type RunningServer = z.output<typeof note>;

const pathIn = ({ dataDirectory }: Config): string => join(dataDirectory, 'server.json');

export function announceServer(config: Config, server: RunningServer): void {
  writeFileSync(pathIn(config), JSON.stringify(server), { mode: 0o600 });
}

export function withdrawServer(config: Config): void {
  rmSync(pathIn(config), { force: true });
}

export function postQuery(
  { url, token }: RunningServer,
  body: { query: string; variables?: unknown },
  signal?: AbortSignal,
): Promise<Response> {
  return fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', authorization: `Bearer ${token}` },
    body: JSON.stringify(body),
    signal,
  });
}

/** A killed server leaves its note behind, so it counts only if its token still works. */
export async function findServer(config: Config): Promise<RunningServer | undefined> {
  try {
    const server = note.parse(JSON.parse(readFileSync(pathIn(config), 'utf8')));
    const query = '{ sites(first: 0) { __typename } }';
    const response = await postQuery(server, { query }, AbortSignal.timeout(5 * SECOND));
    const { data } = (await response.json()) as { data?: unknown };
    return data ? server : undefined;
  } catch {
    return undefined;
  }
}
