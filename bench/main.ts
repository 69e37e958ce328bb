import { Command, InvalidArgumentError } from 'commander';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { messageOf } from '../server/shared/errors.ts';
import { lookUp, mapValues } from '../server/shared/objects.ts';
import { openDataSet } from './data-set.ts';
import { load } from './load.ts';
import { multiply } from './multiply.ts';
import { rounded, type Section } from './section.ts';
import { eventsSection } from './sections/behaviour-events.ts';
import { behaviourSection } from './sections/behaviour.ts';
import { collectSection } from './sections/collect.ts';
import { growthSection } from './sections/growth.ts';
import { liveSection } from './sections/live.ts';
import { loadSection } from './sections/load.ts';
import { marketplaceSection } from './sections/marketplace.ts';
import { mixedSection } from './sections/mixed.ts';
import { overviewSection } from './sections/overview.ts';
import { queriesSection } from './sections/queries.ts';
import { salesSection } from './sections/sales.ts';

const sections = new Map<string, Section>([
  ['load', loadSection],
  ['queries', queriesSection],
  ['overview', overviewSection],
  ['sales', salesSection],
  ['behaviour-events', eventsSection],
  ['behaviour', behaviourSection],
  ['collect', collectSection],
  ['mixed', mixedSection],
  ['live', liveSection],
  ['marketplace', marketplaceSection],
  ['growth', growthSection],
]);
const sectionNames = [...sections.keys()];

interface Options {
  hits?: number;
  copies: number;
  json?: string;
  data?: string;
  only: string[];
  seconds: number;
}

const atLeast =
  (least: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Use a whole number, ${least} or more.`);
  };

function parseSections(text: string): string[] {
  const names = text.split(',');
  if (names.every((name) => sections.has(name))) return names;
  throw new InvalidArgumentError(`Choose from ${sectionNames.join(', ')}.`);
}

async function measure(directory: string, options: Options): Promise<void> {
  const { json, only, seconds } = options;
  const loaded = await load(directory, openDataSet(directory, options.hits));
  const dataSet = await multiply(directory, loaded, options.copies);
  const { hits, copies } = dataSet;
  const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`;
  const results: Record<string, unknown> = { hits, copies, machine };
  console.log(`${hits} hits${copies > 1 ? ` × ${copies}` : ''} on ${machine}`);

  for (const name of only) {
    console.log(`\n${name}`);
    const findings = await lookUp(sections, name)({ directory, dataSet, seconds });
    const figures = mapValues(findings.figures, rounded);
    if (findings.table) console.table(findings.table);
    for (const [figure, value] of Object.entries(figures)) console.log(`  ${figure}: ${value}`);
    Object.assign(results, figures, { [name]: findings.table });
    // After each section, so that a failure in the next loses nothing.
    if (json) writeFileSync(json, `${JSON.stringify(results, null, 2)}\n`);
  }
}

const options = new Command('npm run bench --')
  .description('Loads a year of made-up traffic and measures Footfall beside baselines.')
  .option(
    '--hits <number>',
    'about how many hits; by default those in --data, or a million',
    atLeast(1000),
  )
  .option('--copies <number>', 'for reports: repeat the hits in the column store', atLeast(1), 1)
  .option('--json <file>', 'also write the results to this file')
  .option('--data <directory>', 'keep the data here, and resume or reuse it next time')
  .option('--only <names>', 'the sections to run, with commas between', parseSections, sectionNames)
  .option('--seconds <number>', 'how long a sustained load lasts', atLeast(1), 60)
  .parse()
  .opts<Options>();

const directory = resolve(options.data ?? mkdtempSync(join(tmpdir(), 'footfall-bench-')));
try {
  await measure(directory, options);
} catch (error) {
  console.error(`error: ${messageOf(error)}`);
  process.exitCode = 1;
} finally {
  if (!options.data) rmSync(directory, { recursive: true });
}
