import type { Site } from '../record/record.ts';
import { withProgress } from './progress.ts';
import type { Workspace } from './workspace.ts';

/** Waits until the site's reports hold all that was written, and shows the progress. */
export async function updateReports(
  workspace: Workspace,
  site: Site,
  label = 'Updating reports',
): Promise<void> {
  let most = 0;
  await withProgress(label, (show) =>
    workspace.settle(site, (pending) => {
      most = Math.max(most, pending);
      show(most - pending, most);
    }),
  );
}

/** Without a server, nobody else would work off what is waiting. */
export async function settleUnlessServed(workspace: Workspace): Promise<void> {
  if ('server' in (await workspace.acquire())) return;
  for (const site of await workspace.database.site.findMany()) await workspace.settle(site);
}
