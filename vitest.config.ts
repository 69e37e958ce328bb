import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // A process can open one embedded ClickHouse directory at a time, so workers are processes.
    pool: 'forks',
    // Loading the server takes longer than most test files, so a worker does it once.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // One copy of graphql-js: Vite would load its ES build beside the CommonJS one that Node picks.
    alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }],
    projects: [
      'server',
      'commands',
      'postgres',
      'faults',
      'browser',
      'samples',
      'wordpress',
      'install',
    ].map((name) => ({
      extends: true,
      test: { name, include: [`test/${name}/**/*.test.ts`] },
    })),
  },
});
