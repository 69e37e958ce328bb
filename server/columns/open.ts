import { join } from 'node:path';
import type { Config } from '../shared/config.ts';
import type { Limits } from '../shared/limits.ts';
import type { Logger } from '../shared/logger.ts';
import { openEmbeddedColumns } from './embedded.ts';
import { connectRemoteColumns } from './remote.ts';
import { superviseColumns, type SupervisedColumns } from './supervisor.ts';

/** The server that the configuration names, or else the embedded engine. */
export async function openColumns(surroundings: {
  config: Config;
  limits: Limits;
  logger: Logger;
}): Promise<SupervisedColumns> {
  const { config, limits, logger } = surroundings;
  const engine = config.clickHouse
    ? await connectRemoteColumns(config.clickHouse, limits)
    : await openEmbeddedColumns(join(config.dataDirectory, 'columns'), limits, logger);
  return superviseColumns(engine, surroundings);
}
