import { build } from 'esbuild';
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * These load native code or files of their own, or are large and needed late. They belong in
 * `dependencies`, and what is bundled in `devDependencies`.
 */
export const external = [
  'chdb',
  '@libsql/client',
  '@prisma/adapter-libsql',
  '@prisma/client',
  '@graphql-yoga/render-graphiql',
  'jiti',
  'pino',
  'ws',
];

/** For the bundled CommonJS packages. */
const banner = `import { createRequire as requireFrom } from 'node:module';
const require = requireFrom(import.meta.url);`;

function licencesOf(inputs: string[]): string {
  const packages = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  return [...packages]
    .sort()
    .map((folder) => {
      const read = (name: string): string => readFileSync(join(folder, name), 'utf8');
      const { name, license } = JSON.parse(read('package.json')) as Record<string, string>;
      const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
      return [`${name} (${license})`, ...texts.map(read)].join('\n\n');
    })
    .join('\n\n----\n\n');
}

/** Libraries are bundled, because loading their thousand files took most of a command's time. */
export async function buildServer(): Promise<void> {
  const { metafile } = await build({
    entryPoints: { cli: 'server/cli/main.ts' },
    outdir: 'dist',
    bundle: true,
    external,
    mainFields: ['module', 'main'],
    banner: { js: banner },
    platform: 'node',
    format: 'esm',
    target: 'node20',
    sourcemap: true,
    sourcesContent: false,
    metafile: true,
  });
  await build({
    entryPoints: ['server/index.ts'],
    outdir: 'dist',
    bundle: true,
    format: 'esm',
    target: 'node20',
  });
  chmodSync('dist/cli.js', 0o755);
  const inTracker = 'node_modules/web-vitals';
  writeFileSync('dist/licences.txt', licencesOf([...Object.keys(metafile.inputs), inTracker]));
}
