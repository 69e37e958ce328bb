import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openCore, tryOpenApp } from '../../server/app.ts';
import { listen } from '../../server/http/server.ts';
import { readConfig } from '../../server/shared/config.ts';
import { limits as statedLimits } from '../../server/shared/limits.ts';
import { scratchDatabase } from './clickhouse.ts';
import { scratchRecord } from './postgres.ts';

export type TestServer = Awaited<ReturnType<typeof startServer>>;

/**
 * All of Footfall on a free port and an empty data directory. A process can open one embedded
 * ClickHouse at a time, so a test file runs one server and gives each test a site of its own.
 */
export async function startServer({ env = {}, clock, limits, logger, plugins = [] } = {}) {
  const directory = await mkdtemp(join(tmpdir(), 'footfall-test-'));
  const scratch = env.CLICKHOUSE_URL ? undefined : scratchDatabase();
  const config = readConfig({
    FOOTFALL_DATA: directory,
    FOOTFALL_LOG: 'error',
    DATABASE_URL: env.DATABASE_URL ?? (await scratchRecord()),
    ...scratch?.env,
    ...env,
  });
  const core = await openCore(config, {
    clock,
    logger,
    plugins,
    // On a busy machine, a report would otherwise stop waiting and answer with less.
    limits: { ...statedLimits, catchUpTime: 120_000, ...limits },
  });
  const app = await tryOpenApp(core);
  const http = await listen(app, 0, '127.0.0.1');
  let sites = 0;
  let hits = 0;

  /** The whole answer. Without a token, it is asked with the operator's rights. */
  async function request(query, variables?, token = app.access.operatorToken) {
    const response = await fetch(`${http.url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: `Bearer ${token}` },
      body: JSON.stringify({ query, variables }),
    });
    return response.json();
  }

  /** The data of an answer that must have no errors. */
  async function graphql(query, variables?, token?) {
    const { data, errors } = await request(query, variables, token);
    if (errors) throw new Error(JSON.stringify(errors, null, 2));
    return data;
  }

  /** Hits default to a fresh id, the visitor `v` and the path `/`. */
  async function record(domain, inputs) {
    const { hitsRecord } = await graphql(
      `
        mutation ($site: String!, $hits: [HitInput!]!) {
          hitsRecord(site: $site, hits: $hits) {
            userErrors {
              field
              message
            }
          }
        }
      `,
      {
        site: domain,
        hits: inputs.map(({ path = '/', ...hit }) => ({
          id: `hit-${++hits}`,
          url: `https://${domain}${path}`,
          visitor: 'v',
          ...hit,
        })),
      },
    );
    if (hitsRecord.userErrors.length > 0) throw new Error(JSON.stringify(hitsRecord.userErrors));
  }

  return {
    app,
    directory,
    url: http.url,
    setupLink: `${http.url}/setup#token=${await app.access.setup.issueToken()}`,
    request,
    graphql,
    record,

    async addSite({ domain = `site${++sites}.example`, ...settings } = {}) {
      return app.sites.update(await app.sites.create({ domain }), settings);
    },

    addKey: async (site, role, grants = {}) =>
      (await app.access.keys.create(site.id, { name: role, role, ...grants })).token,

    /** `selection` of `Site.stats`, over a day or a range. */
    async stats(domain, range, selection, filter?) {
      const { site } = await graphql(
        `query ($domain: String!, $range: DateRange!, $filter: StatsFilter) {
          site(domain: $domain) { stats(range: $range, filter: $filter) { ${selection} } }
        }`,
        { domain, range: typeof range === 'string' ? { from: range, to: range } : range, filter },
      );
      return site.stats;
    },

    async close() {
      await http.close();
      await app.close();
      await core.close();
      await scratch?.drop();
      await rm(directory, { recursive: true });
    },
  };
}

/** Waits for the hits of every site to be copied, so that the next insert is the test's own. */
export async function untilIdle({ app }) {
  for (const { id } of await app.database.site.findMany()) while (await app.projector.catchUp(id));
}
