import { openPageviews } from '../pageviews.ts';
import type { Importer } from '../run.ts';
import { storePageviews } from '../store-pageviews.ts';
import { importGoals } from './goals.ts';
import { pageviewsOf } from './pageviews.ts';
import { readDump } from './read-dump.ts';

export const importBurst: Importer = async (run) => {
  const tables = await readDump(run);
  const pageviews = await openPageviews(run, 'b.');
  for await (const entries of tables.statistics.scan()) {
    const hits = entries.map(([, hit]) => hit);
    await pageviews.add(await pageviewsOf(tables, hits));
    run.advance(0);
  }
  pageviews.check();
  return async () => storePageviews(run, pageviews, await importGoals(run, tables.goals));
};
