import js from '@eslint/js';
import importX, { createNodeResolver } from 'eslint-plugin-import-x';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { readdirSync } from 'node:fs';
import ts from 'typescript-eslint';

const entryPoints = ['cli', 'http', 'graphql'];
const foundations = [['api'], ['record', 'columns'], ['shared']];
const features = readdirSync(`${import.meta.dirname}/server`, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name)
  .filter((name) => ![entryPoints, ...foundations].flat().includes(name));

/** Top to bottom. A layer may import from itself and from the layers below it. */
const layers = [entryPoints, ['app.ts'], features, ...foundations].map((layer) =>
  layer.map((name) => `./server/${name}`),
);

const zones = [
  ...layers.slice(1).map((target, index) => ({
    target,
    from: layers.slice(0, index + 1).flat(),
    message: 'Imports point down: entry points, features, API kit, storage, shared.',
  })),
  { target: ['./web', './clients'], from: './server', message: 'Clients talk HTTP only.' },
];

export default defineConfig(
  globalIgnores(['dist', '.cache', 'data', '**/generated', '**/.svelte-kit']),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.js'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  {
    files: ['server/**/*.ts', 'bench/**/*.ts', 'scripts/**/*.ts'],
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['server/**/*.ts'],
    ignores: ['server/record/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'MemberExpression[property.name=/^\\$(query|execute)Raw/]',
          message: 'Hand-written SQL for the record belongs in server/record/.',
        },
      ],
    },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
);
