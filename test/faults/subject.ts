import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { DAY } from '../../server/shared/clock.ts';
import { serve } from '../support/cli.ts';
import { sendOrder } from '../support/commerce.ts';
import { HITS_RECORD, postHits } from '../support/hits.ts';

export const SITE = 'faults.example';
export const METRICS_TOKEN = 'token-for-the-metrics';
export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 100 });

const began = Date.now();
const dayOf = (instant) => new Date(instant).toISOString().slice(0, 10);
const REPORT = `{ site(domain: "${SITE}") {
  stats(range: { from: "${dayOf(began - 50 * DAY)}", to: "${dayOf(began + DAY)}" }) {
    lag { pendingHits }
    totals { pageviews visitors firstTimeVisitors sessions sales }
    breakdown(by: [PAGE_URL], first: 10000) { nodes { keys metrics { pageviews } } }
  } } }`;

const VISITORS = 7;
const KINDS = ['collect', 'record', 'order'];
const kindOf = (write) => KINDS[write % KINDS.length];

/**
 * `footfall serve` with one site, and an account of what was sent to it. Writes are numbered. Each
 * is an order, or three hits on a page of its own, so a report shows the fate of every one.
 */
export async function openSubject(env = {}) {
  const directory = await mkdtemp(join(tmpdir(), 'footfall-faults-'));
  const acknowledged = new Set<number>();
  const inDoubt = new Set<number>();
  let writes = 0;

  async function send(write) {
    const { server } = subject;
    const visitor = `v${write % VISITORS}`;
    if (kindOf(write) === 'order') return sendOrder(server, SITE, { id: `${write}`, visitor });
    const hits = (more) =>
      [0, 1, 2].map((n) => ({
        id: `${write}-${n}`,
        url: `https://${SITE}/${write}`,
        visitor,
        ...more,
      }));
    if (kindOf(write) === 'record') {
      const dated = hits({ at: new Date(began - 40 * DAY).toISOString() });
      const { hitsRecord } = await server.graphql(HITS_RECORD, { site: SITE, hits: dated });
      return expect(hitsRecord.userErrors).toEqual([]);
    }
    const { status, headers, body } = await postHits(server.url, hits({ site: SITE }));
    if (status === 503 && headers.has('retry-after'))
      throw new Error(`UNAVAILABLE: ${body.errors[0].message}`);
    expect(body).toEqual({ accepted: 3, errors: [] });
  }

  const subject = {
    directory,
    server: undefined,

    async start() {
      const all = { FOOTFALL_METRICS_TOKEN: METRICS_TOKEN, ...env };
      subject.server = await serve(directory, [], all);
    },

    async write(write = writes++) {
      inDoubt.add(write);
      await send(write);
      inDoubt.delete(write);
      acknowledged.add(write);
    },

    async writeSome(count = 2 * KINDS.length) {
      for (let done = 0; done < count; done++) await subject.write();
    },

    /** Sends again whatever got no answer, as a client would. */
    async retry() {
      await Promise.all([...inDoubt].map((write) => subject.write(write)));
    },

    report: async () => (await subject.server.graphql(REPORT)).site.stats,
    health: async () => (await (await fetch(`${subject.server.url}/health`)).json()).status,

    async metric(name) {
      const headers = { authorization: `Bearer ${METRICS_TOKEN}` };
      const text = await (await fetch(`${subject.server.url}/metrics`, { headers })).text();
      return Number(new RegExp(`^footfall_${name} (.*)`, 'm').exec(text)[1]);
    },

    /**
     * Waits out errors that say to try again, and reports that admit to lagging. The first other
     * answer must hold each acknowledged write once, and each unanswered one whole or not at all.
     */
    async expectExact() {
      const outcome = await eventually(async () => {
        const stats = await subject.report().catch((error) => error);
        if (stats.message?.includes('UNAVAILABLE')) throw stats;
        expect(stats.lag?.pendingHits ?? 0).toBe(0);
        return stats;
      });
      if (outcome instanceof Error) throw outcome;

      const { totals, breakdown } = outcome;
      const pages = new Map(
        breakdown.nodes.map(({ keys, metrics }) => [keys[0], metrics.pageviews]),
      );
      const isOrder = (write) => kindOf(write) === 'order';
      const survivors = [...inDoubt].filter((write) => pages.has(`/${write}`));
      const visits = [...acknowledged, ...survivors].filter((write) => !isOrder(write));
      expect(pages).toEqual(new Map(visits.map((write) => [`/${write}`, 3])));
      const visitors = new Set(visits.map((write) => write % VISITORS)).size;
      expect(totals).toMatchObject({
        pageviews: 3 * visits.length,
        visitors,
        firstTimeVisitors: visitors,
        // A visitor has one session today, and one 40 days ago.
        sessions: new Set(visits.map((write) => `${write % VISITORS} ${kindOf(write)}`)).size,
      });
      const orders = [...acknowledged].filter(isOrder).length;
      expect(totals.sales).toBeGreaterThanOrEqual(orders);
      expect(totals.sales).toBeLessThanOrEqual(orders + [...inDoubt].filter(isOrder).length);
    },

    async close() {
      await subject.server.kill('SIGKILL');
      await rm(directory, { recursive: true });
    },
  };

  await subject.start();
  try {
    await subject.server.graphql(
      `mutation { siteCreate(site: { domain: "${SITE}" }) { site { id } } }`,
    );
    await subject.writeSome();
    await subject.expectExact();
  } catch (error) {
    await subject.close();
    throw error;
  }
  return subject;
}

/** Repeats `step` until the connection fails, which `fetch` reports as a TypeError. */
export async function untilGone(step) {
  try {
    for (;;) await step();
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
}
