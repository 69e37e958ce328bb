// Fails if schema.graphql would break a client of the last release. --release moves the baseline.
import { buildSchema, findBreakingChanges, type GraphQLSchema } from 'graphql';
import { copyFileSync, readFileSync } from 'node:fs';

const current = 'schema.graphql';
const released = 'test/fixtures/released.graphql';
const read = (path: string): GraphQLSchema => buildSchema(readFileSync(path, 'utf8'));

if (process.argv.includes('--release')) copyFileSync(current, released);

const changes = findBreakingChanges(read(released), read(current));
if (changes.length > 0) {
  console.error(`${current} breaks clients of the last release. Deprecate instead of removing.`);
  for (const { description } of changes) console.error(`  ${description}`);
  process.exitCode = 1;
}
