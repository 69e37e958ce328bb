// `npm run migration -- NAME` writes the SQL that takes each dialect's committed migrations to the
// schema. Without a name it only checks that there is nothing to write.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { migrate } from '../server/record/migrate.ts';
import { withClient } from '../server/record/postgres/connections.ts';
import { connect } from '../server/record/sqlite-adapter.ts';
import { completeMigration, writeTableSchema } from './postgres-schema.ts';
import { startPostgres } from './postgres.ts';
import { run } from './run.ts';

const diff = (url: string, schema: string): string =>
  run(
    'prisma',
    ['migrate', 'diff', '--from-config-datasource', `--to-schema=${schema}`, '--script'],
    { env: { SCRATCH_DATABASE_URL: url, SCRATCH_SCHEMA: schema, CHECKPOINT_DISABLE: '1' } },
  );

async function missingInSqlite(): Promise<string> {
  const scratch = mkdtempSync(join(tmpdir(), 'footfall-migration-'));
  const path = join(scratch, 'record.db');
  try {
    await migrate(path);
    const client = connect(path);
    await client.executeMultiple(`DROP TABLE IF EXISTS _migrations; VACUUM INTO '${path}.copy'`);
    client.close();
    return diff(`file:${path}.copy`, 'prisma/schema.prisma');
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

async function missingInPostgres(): Promise<string> {
  const postgres = await startPostgres({ fsync: 'off' });
  try {
    await migrate(postgres.url);
    const { rows } = await withClient(postgres.url, async (client) => {
      await client.query('DROP TABLE IF EXISTS _migrations');
      return client.query<{ conname: string }>(
        "SELECT conname FROM pg_constraint WHERE contype = 'x'",
      );
    });
    const hashed = rows.map(({ conname }) => conname);
    return completeMigration(diff(postgres.url, writeTableSchema()), hashed);
  } finally {
    await postgres.stop();
  }
}

const name = process.argv[2];
const dialects = { sqlite: missingInSqlite, postgres: missingInPostgres };
for (const [dialect, findMissing] of Object.entries(dialects)) {
  const directory = join('prisma/migrations', dialect);
  mkdirSync(directory, { recursive: true });
  const sql = await findMissing();
  if (!sql.includes(';')) {
    console.error(`The migrations in ${directory} match the schema.`);
  } else if (name) {
    const number = String(readdirSync(directory).length + 1).padStart(4, '0');
    writeFileSync(join(directory, `${number}_${name}.sql`), sql.trimEnd() + '\n');
  } else {
    console.error(`${directory} needs a migration. Run \`npm run migration -- NAME\`.\n${sql}`);
    process.exitCode = 1;
  }
}
