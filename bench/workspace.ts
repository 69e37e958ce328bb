import type { App } from '../server/app.ts';
import { withWorkspace, type Workspace } from '../server/cli/workspace.ts';

/** Opens both stores in this process. No server can run on the directory meanwhile. */
export function withApp(
  directory: string,
  use: (app: App, workspace: Workspace) => Promise<void>,
): Promise<void> {
  process.env.FOOTFALL_DATA = directory;
  return withWorkspace(async (workspace) => {
    const owner = await workspace.acquire();
    if ('server' in owner) throw new Error(`Stop ${owner.server.url}, which serves ${directory}.`);
    await use(owner.app, workspace);
  });
}
