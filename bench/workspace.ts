import type { App } from '../server/app.ts';
import { withWorkspace, type Workspace } from '../server/cli/workspace.ts';

/** Opens both stores in this process. No server can run on the directory meanwhile. */
export function withApp<Result>(
  directory: string,
  use: (app: App, workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  process.env.FOOTFALL_DATA = directory;
  return withWorkspace(async (workspace) => {
    const owner = await workspace.acquire();
    if ('server' in owner) throw new Error(`Stop ${owner.server.url}, which serves ${directory}.`);
    return use(owner.app, workspace);
  });
}
