import type { Config } from '../shared/config.ts';
import type { Plugin } from './plugin.ts';

export function loadPlugins(_config: Config): Promise<Plugin[]> {
  return Promise.resolve([]);
}
