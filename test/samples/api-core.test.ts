import {
  buildClientSchema,
  buildSchema,
  findBreakingChanges,
  getIntrospectionQuery,
} from 'graphql';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../support/server.ts';

const samples = process.env.FOOTFALL_SAMPLES;
if (!samples) throw new Error('Set FOOTFALL_SAMPLES to a directory beside api-core.graphql.');

const core = buildSchema(readFileSync(join(samples, '../api-core.graphql'), 'utf8'));

test('the served schema breaks nothing in the core', async () => {
  const server = await startServer();
  onTestFinished(() => server.close());
  const served = buildClientSchema(await server.graphql(getIntrospectionQuery()));
  expect(findBreakingChanges(core, served)).toEqual([]);
});
