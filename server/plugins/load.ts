import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import * as footfall from '../index.ts';
import type { Config } from '../shared/config.ts';
import { badInput, messageOf } from '../shared/errors.ts';
import { checkConfig } from './check.ts';
import type { Plugin } from './plugin.ts';

const usualNames = ['footfall.config.ts', 'footfall.config.js'];

function findFile({ configFile }: Config): string | undefined {
  if (configFile) {
    if (existsSync(configFile)) return configFile;
    throw badInput(`FOOTFALL_CONFIG names ${configFile}, which does not exist.`);
  }
  const found = usualNames.filter((name) => existsSync(name));
  if (found.length > 1) throw badInput(`Both ${found.join(' and ')} exist. Keep one.`);
  return found[0] && resolve(found[0]);
}

export async function loadPlugins(config: Config): Promise<Plugin[]> {
  const file = findFile(config);
  if (!file) return [];

  // Loaded late: it carries a compiler, which most installations can do without.
  const { createJiti } = await import('jiti');
  // The config gets the running Footfall, wherever that is installed.
  const jiti = createJiti(file, { virtualModules: { footfall }, fsCache: false });
  try {
    return checkConfig(await jiti.import(file, { default: true }));
  } catch (cause) {
    throw new Error(`Cannot load ${file}: ${messageOf(cause)}`, { cause });
  }
}
