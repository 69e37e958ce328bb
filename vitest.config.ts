import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** One of these that started last would leave the other worker idle. */
const LONG = /\/(stats-model|access-walk|upgrade|kills|settings|security)\.test\.ts$/;

/** The same order on every machine. Vitest's own follows the results of earlier runs. */
class LongFirst extends BaseSequencer {
  override sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const keyOf = ({ project, moduleId }: TestSpecification): string =>
      `${project.name} ${LONG.test(moduleId) ? 0 : 1} ${moduleId}`;
    return Promise.resolve(files.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)));
  }
}

const PROJECTS = [
  'server',
  'commands',
  'postgres',
  'faults',
  'browser',
  'samples',
  'wordpress',
  'install',
];

export default defineConfig({
  test: {
    // Not in the projects, where it would override `--maxWorkers`.
    maxWorkers: 2,
    sequence: { sequencer: LongFirst },
    projects: PROJECTS.map((name) => ({
      test: {
        name,
        include: [`test/${name}/**/*.test.ts`],
        // A process can open one embedded ClickHouse directory at a time, so workers are processes.
        pool: 'forks',
        // Loading the server takes longer than most test files, so a worker does it once.
        isolate: false,
        // Only a failing test waits these out, so they suit a busy machine.
        testTimeout: 180_000,
        hookTimeout: 180_000,
        expect: { poll: { timeout: 60_000 } },
        // One copy of graphql-js: Vite would load its ES build beside the CommonJS one that Node picks.
        alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }],
      },
    })),
  },
});
