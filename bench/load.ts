import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { RawHit } from '../server/collect/enricher.ts';
import { hitsTable } from '../server/columns/hits-table.ts';
import { raw, sql } from '../server/columns/sql.ts';
import { cartUpdatesTable, ordersTable } from '../server/commerce/tables.ts';
import { ingest } from '../server/demo/ingest.ts';
import { demoEvents } from '../server/demo/parts/events.ts';
import { recordShopping } from '../server/demo/shopping.ts';
import { hitsOf, type Visit } from '../server/demo/visit.ts';
import { HOUR, SECOND } from '../server/shared/clock.ts';
import { DOMAIN, saveDataSet, trafficOf, type DataSet } from './data-set.ts';
import { addGoals } from './goals.ts';
import { busyShoppingOf } from './shopping.ts';
import { withApp } from './workspace.ts';

const HITS_PER_STEP = 20_000;

/** Gives the time spent so far, including that of earlier runs. */
function stopwatch({
  seconds,
  cpuSeconds,
}: DataSet): () => Pick<DataSet, 'seconds' | 'cpuSeconds'> {
  const [began, cpuBefore] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(cpuBefore);
    return {
      seconds: seconds + (performance.now() - began) / SECOND,
      cpuSeconds: cpuSeconds + (user + system) / 1e6,
    };
  };
}

/** Loads what is missing. A step that was cut short is sent again, which its ids make harmless. */
export async function load(directory: string, dataSet: DataSet): Promise<Required<DataSet>> {
  if (dataSet.bytes) return { ...dataSet, bytes: dataSet.bytes };
  const traffic = trafficOf(dataSet);
  let state = dataSet;

  const columns = await withApp(directory, async (app, workspace) => {
    const site = (await app.sites.find(DOMAIN)) ?? (await app.sites.create({ domain: DOMAIN }));
    const withGoals = await addGoals(app, site);
    const spent = stopwatch(dataSet);
    while (state.loadedUntil < state.end) {
      const hits: RawHit[] = [];
      const ended: Visit[] = [];
      let until = state.loadedUntil;
      for (; until < state.end && hits.length < HITS_PER_STEP; until += HOUR) {
        for (const visit of traffic(until, until + HOUR)) {
          hits.push(
            ...hitsOf(DOMAIN, visit, state.end, (pageview) => ({
              events: demoEvents.eventsOf(pageview),
              vitals: demoEvents.vitalsOf(pageview, visit),
            })),
          );
          if (visit.endedAt < state.end) ended.push(visit);
        }
      }
      await workspace.waitForRoom(site);
      await ingest(app, site, hits.map(withGoals));
      await recordShopping(app.commerce, site, busyShoppingOf(ended));
      state = { ...state, ...spent(), loadedUntil: until, hits: state.hits + hits.length };
      saveDataSet(directory, state);
      console.error(
        `Loading: ${state.hits} of about ${state.wantedHits} hits, ${state.seconds.toFixed(0)} s`,
      );
    }
    await workspace.settle(site);
    state = { ...state, ...spent() };

    // The engine does the same by itself, once a month has been quiet for half an hour.
    for (const { name } of [hitsTable, ordersTable, cartUpdatesTable]) {
      await app.columns.execute(raw(`OPTIMIZE TABLE ${name} FINAL`));
    }
    // The write-ahead log has a fixed size, which would swamp the figure of a small load.
    await app.database.$queryRaw`PRAGMA wal_checkpoint(TRUNCATE)`;
    const stored = await app.database.hit.count({ where: { siteId: site.id } });
    if (stored !== state.hits)
      throw new Error(`${state.hits} hits were sent, but ${stored} stored.`);

    // Parts that a merge has replaced stay on disk for a few minutes.
    const [parts] = await app.columns.execute<{ bytes: number }>(sql`
      SELECT sum(bytes_on_disk) AS bytes FROM system.parts
      WHERE active AND database = currentDatabase()`);
    return parts?.bytes ?? NaN;
  });

  const record = readdirSync(directory)
    .filter((name) => name.startsWith('record.db'))
    .reduce((sum, name) => sum + statSync(join(directory, name)).size, 0);
  const loaded = { ...state, bytes: { record, columns } };
  saveDataSet(directory, loaded);
  return loaded;
}
