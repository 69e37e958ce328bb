import autocannon from 'autocannon';
import { setTimeout } from 'node:timers/promises';
import { simulate } from '../server/demo/traffic.ts';
import { hitsOf } from '../server/demo/visit.ts';
import { DAY, isoDay, SECOND } from '../server/shared/clock.ts';
import { shopSize } from './data-set.ts';
import { rounded, type Findings } from './section.ts';
import type { Server } from './servers.ts';

const CONNECTIONS = 64;

/** An endless supply of the tracker's requests. Each lap has new hit ids and new visitors. */
export function requestsFor(domain: string): () => autocannon.Request {
  const traffic = simulate({ ...shopSize, seed: 2, start: 0, visitsPerHour: () => 400 });
  const prepared = [...traffic(0, DAY)]
    .flatMap((visit) => hitsOf(domain, visit, Infinity))
    .map(({ key, visitor, url, referrer, pageId, pageType, userAgent, ip }) => ({
      key,
      visitor,
      rest: JSON.stringify({ site: domain, url, referrer, pageId, pageType }).slice(1),
      headers: {
        'content-type': 'text/plain',
        'user-agent': userAgent ?? '',
        'x-forwarded-for': ip,
      },
    }));
  let sent = 0;
  return () => {
    const lap = String(Math.floor(sent / prepared.length)).padStart(4, '0');
    const hit = prepared[sent++ % prepared.length];
    if (!hit) throw new Error('There are no hits to send.');
    const body = `{"id":"${lap}${hit.key}","visitor":"${lap}${hit.visitor}",${hit.rest}`;
    return { method: 'POST', path: '/collect', headers: { ...hit.headers }, body };
  };
}

export async function flood(
  url: string,
  duration: number,
  requests: autocannon.Request[],
): Promise<autocannon.Result> {
  const result = await autocannon({
    url,
    duration,
    connections: CONNECTIONS,
    timeout: 60,
    requests,
  });
  // A 503 is an answer to overload and is reported. Anything else means that the run is void.
  const failed = result.errors + result.non2xx - (result.statusCodeStats?.['503']?.count ?? 0);
  if (failed > 0) throw new Error(`${failed} requests to ${url} failed.`);
  return result;
}

/** Waits until reports hold every acknowledged hit, and says how many they hold. */
async function visibleHits(server: Server, domain: string): Promise<number> {
  const [from, to] = [-DAY, DAY].map((by) => isoDay(Date.now() + by));
  for (;;) {
    const { site } = await server.graphql<{
      site: { stats: { lag: object | null; totals: { pageviews: number } } };
    }>(
      `query ($domain: String!, $range: DateRange!) {
        site(domain: $domain) { stats(range: $range) { lag { pendingHits } totals { pageviews } } }
      }`,
      { domain, range: { from, to } },
    );
    if (!site.stats.lag) return site.stats.totals.pageviews;
    await setTimeout(250);
  }
}

export interface Collected {
  result: autocannon.Result;
  /** From the first request until reports held the last hit. */
  visiblePerSecond: number;
}

/** Floods `/collect` for a new site, and checks that reports show each acknowledged hit once. */
export async function floodCollect(server: Server, seconds: number): Promise<Collected> {
  const domain = `collect-${Date.now()}.example`;
  await server.graphql(
    'mutation ($domain: String!) { siteCreate(site: { domain: $domain }) { __typename } }',
    { domain },
  );
  const next = requestsFor(domain);
  const began = performance.now();
  const result = await flood(server.url, seconds, [
    { setupRequest: (base) => Object.assign(base, next()) },
  ]);
  const visible = await visibleHits(server, domain);
  // Each connection can have had one request under way when the load stopped.
  if (visible < result['2xx'] || visible > result['2xx'] + CONNECTIONS) {
    throw new Error(`${result['2xx']} hits were acknowledged, but reports show ${visible}.`);
  }
  return { result, visiblePerSecond: visible / ((performance.now() - began) / SECOND) };
}

export const rateOf = (run: autocannon.Result): number => run['2xx'] / run.duration;

export const tableOf = (runs: Record<string, autocannon.Result>): Findings['table'] =>
  Object.entries(runs).map(([name, run]) => ({
    run: name,
    acknowledgedPerSecond: rounded(rateOf(run)),
    p50Ms: run.latency.p50,
    p99Ms: run.latency.p99,
    refused: run.non2xx,
  }));
