import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';
import { expect } from 'vitest';

/** How long one step may take. Only a failing test waits it out, so it suits a busy machine. */
export const PATIENCE = 60_000;

/** Waits for what `read` finds to settle on an expected value. */
export const eventually = <Value>(read: () => Value | Promise<Value>) =>
  expect.poll(read, { timeout: PATIENCE, interval: 100 });

/** Headless Chromium names itself HeadlessChrome, which Footfall takes for a bot. */
export const ordinaryUserAgent =
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36';

const disabledFeatures = [
  // The address bar's popups are pages of their own, which cost a second for each new context.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,InitialWebUI',
  // Ours replaces Playwright's list, so these of its entries are repeated.
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding,MediaRouter',
  'HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,ThirdPartyStoragePartitioning,LensOverlay',
  'AvoidCorsURLLoaderRestartOnRedirect,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled',
];

const flags = (userAgent: string | null) => [
  '--disable-background-networking',
  '--disable-component-update',
  '--no-proxy-server',
  `--disable-features=${disabledFeatures.join()}`,
  // Only loopback names resolve, so no test can reach another machine.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost, EXCLUDE *.localhost',
  ...(userAgent ? [`--user-agent=${userAgent}`] : []),
];

function findChromium(): string {
  const found =
    process.env.CHROMIUM ??
    ['chromium', 'chromium-browser', 'google-chrome']
      .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((path) => join(path, name)))
      .find((path) => existsSync(path));
  if (!found) throw new Error('Chromium is not on PATH. Install it, or name it in $CHROMIUM.');
  return found;
}

interface LaunchOptions {
  /** Null keeps the browser's own HeadlessChrome agent. */
  userAgent?: string | null;
  /** Off by default, because Playwright's `goBack()` waits for a load that then never comes. */
  backForwardCache?: boolean;
}

export function launchBrowser({
  userAgent = ordinaryUserAgent,
  backForwardCache = false,
}: LaunchOptions = {}): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    args: flags(userAgent),
    ignoreDefaultArgs: backForwardCache ? ['--disable-back-forward-cache'] : [],
  });
}

/** Opens a page that drives itself. Chromium does not prerender while Playwright is attached. */
export async function openUnattended(url: string): Promise<{ close(): Promise<void> }> {
  const profile = await mkdtemp(join(tmpdir(), 'footfall-chromium-'));
  const args = ['--headless', '--no-sandbox', '--no-first-run', `--user-data-dir=${profile}`];
  const browser = spawn(findChromium(), [...args, ...flags(ordinaryUserAgent), url], {
    stdio: 'ignore',
  });
  const exited = once(browser, 'exit');
  return {
    async close() {
      browser.kill();
      await exited;
      await rm(profile, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}

export interface Pages {
  /** Any `NAME.localhost` reaches these pages, so each test can have a site of its own. */
  url(path?: string, host?: string): string;
  close(): Promise<void>;
}

/** Serves HTML, or a handler, by path. Entries added to `pages` later are served too. */
export async function servePages(pages: Record<string, string | RequestListener>): Promise<Pages> {
  const server = createServer((request, response) => {
    const page = pages[new URL(request.url ?? '/', 'http://localhost').pathname];
    if (typeof page === 'function') return page(request, response);
    response.writeHead(page === undefined ? 404 : 200, {
      'content-type': 'text/html; charset=utf-8',
    });
    response.end(`<!doctype html>${page ?? 'Not found'}`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;

  return {
    url: (path = '/', host = 'localhost') => `http://${host}:${port}${path}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
