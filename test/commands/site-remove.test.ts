import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { withConnection } from '../../server/record/sqlite-adapter.ts';
import { footfall, serve } from '../support/cli.ts';
import { HITS_RECORD } from '../support/hits.ts';
import { eventually } from '../support/live.ts';

test('site remove works with and without a server, and a start finishes it after a kill', async () => {
  const data = await mkdtemp(join(tmpdir(), 'footfall-remove-'));
  let server = await serve(data);
  onTestFinished(async () => {
    await server.kill();
    await rm(data, { recursive: true });
  });
  const remove = (site, ...flags) => footfall(data, ['site', 'remove', site, ...flags]);
  const hitsBySite = () =>
    withConnection(join(data, 'record.db'), async (client) => {
      const { rows } = await client.execute('SELECT "siteId", count(*) FROM "Hit" GROUP BY 1');
      return Object.fromEntries(rows.map((row) => [row[0], row[1]]));
    });

  for (const site of ['one.example', 'two.example', 'three.example']) {
    await server.graphql(`mutation { siteCreate(site: { domain: "${site}" }) { site { id } } }`);
    const hit = (_, id) => ({ id: `h${id}`, url: `https://${site}/`, visitor: `v${id}` });
    await server.graphql(HITS_RECORD, { site, hits: Array.from({ length: 1000 }, hit) });
  }
  await eventually(hitsBySite).toEqual({ 1: 1000, 2: 1000, 3: 1000 });

  expect(await remove('one.example')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Add --confirm one.example.'),
  });
  expect(await remove('one.example', '--confirm', 'one.example')).toMatchObject({
    status: 0,
    stderr: 'Deleted one.example. The server removes its data in the background.\n',
  });
  await eventually(hitsBySite).toEqual({ 2: 1000, 3: 1000 });

  await server.graphql(
    'mutation { siteDelete(site: "two.example", confirmation: "two.example") { deletedId } }',
  );
  await server.kill('SIGKILL');
  server = await serve(data);
  await eventually(hitsBySite).toEqual({ 3: 1000 });
  await server.kill();

  expect((await remove('three.example', '--confirm', 'three.example')).status).toBe(0);
  expect(await hitsBySite()).toEqual({});
});
