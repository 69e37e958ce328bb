import { Command, InvalidArgumentError } from 'commander';
import type { App } from '../app.ts';
import { DEMO_DOMAIN, openDemo, type Demo } from '../demo/demo.ts';
import { demoEvents } from '../demo/parts/events.ts';
import { demoFunnels } from '../demo/parts/funnels.ts';
import { demoGoals } from '../demo/parts/goals.ts';
import { demoHistory } from '../demo/parts/history.ts';
import { demoMarketplace } from '../demo/parts/marketplace.ts';
import { demoSales } from '../demo/parts/sales.ts';
import { demoEmailReport, shareDemo } from '../demo/parts/sharing.ts';
import { listen } from '../http/server.ts';
import { Refusal } from '../shared/errors.ts';
import { announceServer, withdrawServer } from './running-server.ts';
import { finishBacklog, untilStopped } from './stop.ts';
import { withWorkspace, type Workspace } from './workspace.ts';

interface Options {
  port: number;
  host: string;
  demo?: boolean;
}

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('Use a number from 0 to 65535.');
}

async function fillDemo(app: App, workspace: Workspace): Promise<Demo> {
  const demo = await openDemo(app, [
    demoEvents,
    demoGoals(app),
    demoSales(app),
    demoFunnels(app),
    demoMarketplace(app),
    demoHistory(app),
    demoEmailReport(app),
  ]);
  console.error(`Filling ${DEMO_DOMAIN} with made-up visits…`);
  await demo.topUp();
  await workspace.settle(demo.site);
  await app.quickWins.evaluate({ caller: { kind: 'operator' }, site: demo.site });
  return demo;
}

async function serve(workspace: Workspace, { port, host, demo }: Options): Promise<void> {
  const owner = await workspace.acquire();
  if ('server' in owner) {
    throw new Refusal('UNAVAILABLE', `${owner.server.url} already serves this data directory.`);
  }
  const { app } = owner;
  const { config, access } = app;

  const filled = demo ? await fillDemo(app, workspace) : undefined;
  const http = await listen(app, port, host);
  const stopped = untilStopped(app);
  app.scheduler.start();
  app.archives.resume();
  app.siteDeletion.resume();
  app.upkeep.migrations.start();
  const trickle = filled?.keepAlive();
  try {
    announceServer(config, { url: http.url, token: access.operatorToken });
    const origin = config.publicUrl?.origin ?? http.url;
    const setupToken = await access.setup.issueToken();
    const demoToken = filled && (await shareDemo(app, filled.site));
    console.log(`Footfall is running at ${http.url}`);
    if (setupToken) console.log(`Create the owner's account: ${origin}/setup#token=${setupToken}`);
    if (demoToken)
      console.log(`See the demo without an account: ${origin}/share#token=${demoToken}`);
    await stopped;
  } finally {
    withdrawServer(config);
    await trickle?.stop();
    await http.close();
    await finishBacklog(app);
  }
}

export const serveCommand = (): Command =>
  new Command('serve')
    .description('serve the dashboard, the API and the tracker')
    .option('--port <number>', 'the port; 0 takes any free one', parsePort, 4000)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--demo', 'fill a separate demo site with made-up data')
    .action((options: Options) => withWorkspace((workspace) => serve(workspace, options)));
