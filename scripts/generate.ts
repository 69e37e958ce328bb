// Writes the committed files that follow from the code. With --check, it fails if one is stale.
import { printSchema } from 'graphql';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openCore, tryOpenApp } from '../server/app.ts';
import { createSchema } from '../server/graphql/schema.ts';
import { readConfig } from '../server/shared/config.ts';
import { metricsPage } from './metrics-page.ts';

const scratch = mkdtempSync(join(tmpdir(), 'footfall-generate-'));
const core = await openCore(readConfig({ FOOTFALL_DATA: scratch }), { plugins: [] });
const app = await tryOpenApp(core);
if (!app) throw new Error(`${scratch} is in use.`);

const files = {
  'schema.graphql': `${printSchema(createSchema(app))}\n`,
  'docs/metrics.md': metricsPage(app.catalogue),
};

await app.close();
await core.close();
rmSync(scratch, { recursive: true });

for (const [path, content] of Object.entries(files)) {
  if (existsSync(path) && readFileSync(path, 'utf8') === content) continue;
  if (process.argv.includes('--check')) {
    console.error(`${path} is out of date. Run \`npm run generate\`.`);
    process.exitCode = 1;
  } else {
    writeFileSync(path, content);
  }
}
