import { build } from 'esbuild';
import { mkdir, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { minify } from 'terser';
import { packagePath } from '../server/shared/package-path.ts';

const entries = [
  'footfall',
  'loader',
  'parts/goals',
  'parts/events',
  'parts/search',
  'parts/vitals',
];

const notices: Record<string, string> = {
  'vitals.js':
    '/*! Includes web-vitals, Copyright Google LLC, https://www.apache.org/licenses/LICENSE-2.0 */',
};

/** Writes the scripts that browsers load. Terser follows esbuild because it gzips smaller. */
export async function buildTracker(outdir: string): Promise<void> {
  const { outputFiles } = await build({
    entryPoints: entries.map((name) => packagePath('clients/tracker', `${name}.ts`)),
    outdir,
    bundle: true,
    format: 'iife',
    target: 'es2020',
    minifySyntax: true,
    write: false,
  });

  await mkdir(outdir, { recursive: true });
  for (const { path, text } of outputFiles) {
    const format = { comments: false, preamble: notices[basename(path)] };
    const { code } = await minify(text, { ecma: 2020, compress: { passes: 3 }, format });
    if (!code) throw new Error(`Minifying ${basename(path)} left no code.`);
    await writeFile(join(outdir, basename(path)), code);
  }
}
