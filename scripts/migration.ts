// `npm run migration -- NAME` writes the SQL that takes the committed migrations to the schema.
// Without a name it only checks that there is nothing to write.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { migrate } from '../server/record/migrate.ts';
import { connect } from '../server/record/sqlite-adapter.ts';
import { run } from './run.ts';

const directory = 'prisma/migrations/sqlite';
const scratch = mkdtempSync(join(tmpdir(), 'footfall-migration-'));
const path = join(scratch, 'record.db');

await migrate(path);
const client = connect(path);
await client.executeMultiple("DROP TABLE _migrations; VACUUM INTO '" + path + ".copy'");
client.close();

const sql = run(
  'prisma',
  ['migrate', 'diff', '--from-config-datasource', '--to-schema=prisma/schema.prisma', '--script'],
  { env: { SCRATCH_DATABASE_URL: `file:${path}.copy`, CHECKPOINT_DISABLE: '1' } },
);
rmSync(scratch, { recursive: true });

const name = process.argv[2];
if (sql.includes('This is an empty migration')) {
  console.error('The migrations match the schema.');
} else if (name) {
  const number = String(readdirSync(directory).length + 1).padStart(4, '0');
  writeFileSync(join(directory, `${number}_${name}.sql`), sql.trimEnd() + '\n');
} else {
  console.error(`The schema needs a migration. Run \`npm run migration -- NAME\`.\n${sql}`);
  process.exitCode = 1;
}
