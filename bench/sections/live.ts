import { execFile } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { SECOND } from '../../server/shared/clock.ts';
import { limits } from '../../server/shared/limits.ts';
import { rounded, type Findings, type Section } from '../section.ts';
import { withServer, type Server } from '../servers.ts';
import { overEvents, overSocket } from '../subscribers.ts';

const HITS_PER_SECOND = 20;
/** Not timed. They fill the traffic list, so that its messages have their full size. */
const WARM_UP_HITS = 100;
/** Nobody may go idle during the run, or the count would no longer say which hits it holds. */
const LONGEST_SECONDS = 240;
const PATIENCE = 30 * SECOND;
const AGENT = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';

/** Hit n is a new visitor on the page /n and completes a goal, so `latest` finds n in any message. */
const groups = [
  { field: 'liveVisitors', size: 800, selection: '', latest: /"liveVisitors":(\d+)/ },
  {
    field: 'liveGoals',
    size: 100,
    selection: '{ goal { id title } count }',
    latest: /"count":(\d+)/,
  },
  {
    field: 'liveTraffic',
    size: 100,
    selection: '{ id at timeOnPage pageUrl referrer visitor isEntry isCheckout isExit }',
    latest: /"pageUrl":"\/(\d+)"|"liveTraffic":\[\]/,
  },
];

interface Subscriber {
  field: string;
  /** When it learnt of each hit. Undefined before its first message. */
  heardAt?: number[];
  hangUp?: () => void;
}

const percentile = (sorted: Float64Array, share: number): number =>
  sorted[Math.ceil(sorted.length * share) - 1] ?? NaN;

async function residentMib(pid: number): Promise<number> {
  const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', String(pid)]);
  return Number(stdout) / 1024;
}

async function addKey(server: Server, site: string): Promise<string> {
  const { keyCreate } = await server.graphql<{ keyCreate: { token: string } }>(
    `mutation ($site: String!) {
      keyCreate(site: $site, key: { name: "Bench", role: ANALYST }) { token }
    }`,
    { site },
  );
  return keyCreate.token;
}

async function sendHit({ url }: Server, site: string, hit: number): Promise<void> {
  const response = await fetch(`${url}/collect`, {
    method: 'POST',
    headers: { 'user-agent': AGENT, 'x-forwarded-for': '192.0.2.1' },
    body: JSON.stringify({
      site,
      id: `h${hit}`,
      visitor: `v${hit}`,
      url: `https://${site}/${hit}`,
    }),
  });
  const answer = await response.text();
  if (!response.ok) throw new Error(`/collect answered ${response.status}: ${answer}`);
}

async function measure(server: Server, seconds: number, all: Subscriber[]): Promise<Findings> {
  const site = `live-${Date.now()}.example`;
  await server.graphql(
    `mutation ($site: String!) {
      siteCreate(site: { domain: $site }) { __typename }
      goalCreate(site: $site, goal: { type: VISITS, page: "/*", status: ACTIVE }) { __typename }
    }`,
    { site },
  );

  let failure: Error | undefined;
  const fail = (error: Error): void => void (failure ??= error);
  async function untilAllHeard(hits: number): Promise<void> {
    const deadline = performance.now() + PATIENCE;
    while (!failure && all.some(({ heardAt }) => heardAt?.length !== hits)) {
      if (performance.now() > deadline) throw new Error(`Not all subscribers got ${hits} hits.`);
      await setTimeout(20);
    }
    if (failure) throw failure;
  }

  let token = '';
  for (const { field, size, selection, latest } of groups) {
    for (let index = 0; index < size; index++) {
      if (all.length % limits.subscriptionsPerCaller === 0) {
        await untilAllHeard(0);
        token = await addKey(server, site);
      }
      const subscriber: Subscriber = { field };
      all.push(subscriber);
      subscriber.hangUp = (index % 5 === 0 ? overEvents : overSocket)({
        url: server.url,
        token,
        query: `subscription { ${field}(site: "${site}") ${selection} }`,
        fail,
        receive(message) {
          const found = latest.exec(message);
          if (!found) return fail(new Error(`A subscriber got ${message.slice(0, 300)}`));
          const heardAt = (subscriber.heardAt ??= []);
          while (heardAt.length < Number(found[1] ?? 0)) heardAt.push(performance.now());
        },
      });
    }
  }
  await untilAllHeard(0);

  const acknowledgedAt: number[] = [];
  const answerTimes: number[] = [];
  /** Returns the server's memory once everyone has heard of them. */
  async function send(hits: number): Promise<number> {
    const began = performance.now();
    for (let sent = 0; sent < hits; sent++) {
      await setTimeout(Math.max(1, began + (sent * SECOND) / HITS_PER_SECOND - performance.now()));
      const sentAt = performance.now();
      await sendHit(server, site, acknowledgedAt.length + 1);
      acknowledgedAt.push(performance.now());
      answerTimes.push(performance.now() - sentAt);
    }
    await untilAllHeard(acknowledgedAt.length);
    return residentMib(server.pid);
  }
  const liveStartMib = await send(WARM_UP_HITS);
  const liveEndMib = await send(seconds * HITS_PER_SECOND);

  const delaysOf = (subscribers: Subscriber[]): Float64Array =>
    Float64Array.from(
      subscribers.flatMap(({ heardAt = [] }) =>
        heardAt
          .map((at, hit) => Math.max(0, at - (acknowledgedAt[hit] ?? NaN)))
          .slice(WARM_UP_HITS),
      ),
    ).sort();
  const delays = delaysOf(all);
  return {
    table: groups.map(({ field, size }) => {
      const own = delaysOf(all.filter((subscriber) => subscriber.field === field));
      const [p50Ms, p99Ms] = [rounded(percentile(own, 0.5)), rounded(percentile(own, 0.99))];
      return { field, subscribers: size, p50Ms, p99Ms };
    }),
    figures: {
      liveP50Ms: percentile(delays, 0.5),
      liveP99Ms: percentile(delays, 0.99),
      // A busy server also acknowledges late, which the delays alone would hide.
      liveCollectP99Ms: percentile(Float64Array.from(answerTimes.slice(WARM_UP_HITS)).sort(), 0.99),
      liveStartMib,
      liveEndMib,
    },
  };
}

/** From an acknowledged hit to each of 1,000 subscribers: four in five on sockets, the rest on SSE. */
export const liveSection: Section = ({ directory, seconds }) =>
  withServer(directory, async (server) => {
    const subscribers: Subscriber[] = [];
    try {
      return await measure(server, Math.min(seconds, LONGEST_SECONDS), subscribers);
    } finally {
      for (const { hangUp } of subscribers) hangUp?.();
    }
  });
