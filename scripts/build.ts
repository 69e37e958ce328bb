// Builds what has changed since the last build. Arguments name the targets; the default is all
// that are needed to run.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeClientSchema } from './postgres-schema.ts';
import { run } from './run.ts';

interface Target {
  inputs: string[];
  output: string;
  /** A target to build before it. */
  needs?: string;
  /** Built only when it is named. */
  isOptional?: boolean;
  build(): Promise<void> | void;
}

const targets: Record<string, Target> = {
  prisma: {
    inputs: ['prisma/schema.prisma', 'scripts/postgres-schema.ts'],
    output: 'server/record/generated',
    build() {
      // Naming any existing file stops the CLI from downloading an engine that `generate` never runs.
      const env = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' };
      run('prisma', ['generate'], { env });
      run('prisma', ['generate', `--schema=${writeClientSchema()}`], { env });
    },
  },
  server: {
    inputs: ['server', 'prisma/schema.prisma', 'scripts/build-server.ts'],
    output: 'dist/cli.js',
    build: async () => (await import('./build-server.ts')).buildServer(),
  },
  types: {
    needs: 'operations',
    inputs: [
      'server',
      'clients/sdk',
      'schema.graphql',
      'prisma/schema.prisma',
      'tsconfig.json',
      'tsconfig.types.json',
    ],
    output: 'dist/types',
    isOptional: true,
    build() {
      rmSync('dist/types', { recursive: true, force: true });
      run('tsc', ['-p', 'tsconfig.types.json']);
      run('tsc', [
        '-p',
        'clients/sdk',
        '--noEmit',
        'false',
        '--declaration',
        '--emitDeclarationOnly',
      ]);
    },
  },
  tracker: {
    inputs: ['clients/tracker', 'scripts/build-tracker.ts'],
    output: 'dist/tracker',
    build: async () => (await import('./build-tracker.ts')).buildTracker('dist/tracker'),
  },
  operations: {
    inputs: ['web', 'clients/sdk', 'schema.graphql', 'codegen.ts'],
    output: 'clients/sdk/generated',
    build: () => void run('graphql-codegen', []),
  },
  web: {
    needs: 'operations',
    inputs: ['web', 'codegen.ts'],
    output: 'dist/web',
    build: () => void run('vite', ['build'], { cwd: 'web' }),
  },
  sdk: {
    needs: 'operations',
    inputs: ['clients/sdk'],
    output: 'dist/client/index.js',
    async build() {
      const options = { bundle: true, format: 'esm', target: 'es2022' } as const;
      await build({ ...options, entryPoints: ['clients/sdk/index.ts'], outdir: 'dist/client' });
    },
  },
};

function sourceFiles(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .filter((name) => !['generated', 'node_modules', '.svelte-kit'].includes(name))
    .flatMap((name) => sourceFiles(join(path, name)));
}

function fingerprint(inputs: string[]): string {
  const hash = createHash('sha256');
  for (const file of ['package-lock.json', 'scripts/build.ts', ...inputs].flatMap(sourceFiles)) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

const stamps = '.cache/build';
mkdirSync(stamps, { recursive: true });

async function ensure(name: string): Promise<void> {
  const target = targets[name];
  if (!target) throw new Error(`Unknown target "${name}". Use ${Object.keys(targets).join(', ')}.`);
  if (target.needs) await ensure(target.needs);

  const stamp = join(stamps, name);
  const current = fingerprint(target.inputs);
  const built = existsSync(target.output) && existsSync(stamp) && readFileSync(stamp, 'utf8');
  if (built === current) return;

  console.error(`Building ${name}…`);
  await target.build();
  writeFileSync(stamp, current);
}

const usual = Object.keys(targets).filter((name) => !targets[name]?.isOptional);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : usual) await ensure(name);
