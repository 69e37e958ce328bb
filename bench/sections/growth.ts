import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { SECOND } from '../../server/shared/clock.ts';
import { packagePath } from '../../server/shared/package-path.ts';
import { DOMAIN, openDataSet, type DataSet } from '../data-set.ts';
import { load } from '../load.ts';
import { panels } from '../panels.ts';
import { askFootfall, questionsOf, timeEach } from '../questions.ts';
import { rounded, type Section } from '../section.ts';
import { withServer } from '../servers.ts';
import { geometricMean, timed } from '../timing.ts';

async function costsOf(directory: string, { hits, end, cpuSeconds }: DataSet) {
  const startUp = await timed(() => withServer(directory, () => Promise.resolve()));
  const answers = await withServer(directory, (server) =>
    timeEach(questionsOf(panels, end), (it) => askFootfall(server, it)),
  );
  console.error(`Rebuilding ${hits} hits…`);
  const began = performance.now();
  await promisify(execFile)(
    process.execPath,
    [packagePath('dist/cli.js'), 'rebuild', '--site', DOMAIN],
    { env: { ...process.env, FOOTFALL_DATA: directory } },
  );
  return {
    hits,
    importCpuSeconds: rounded(cpuSeconds),
    rebuildSeconds: rounded((performance.now() - began) / SECOND),
    panelMs: rounded(geometricMean([...answers.values()].map((it) => it.milliseconds))),
    startAndStopMs: rounded(startUp.milliseconds),
  };
}

/** The data set against one of a tenth of its size. At 10, a cost grows in step with the hits. */
export const growthSection: Section = async ({ directory, dataSet }) => {
  if (dataSet.copies > 1) throw new Error('A rebuild would undo --copies. Leave growth out.');
  const tenth = join(directory, 'tenth');
  const tenthSet = await load(tenth, openDataSet(tenth, Math.round(dataSet.wantedHits / 10)));
  const [small, large] = [await costsOf(tenth, tenthSet), await costsOf(directory, dataSet)];
  return {
    table: [small, large],
    figures: {
      importGrowth: large.importCpuSeconds / small.importCpuSeconds,
      rebuildGrowth: large.rebuildSeconds / small.rebuildSeconds,
      queryGrowth: large.panelMs / small.panelMs,
      startUpGrowth: large.startAndStopMs / small.startAndStopMs,
    },
  };
};
