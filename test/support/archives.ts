import { parse } from 'csv-parse/sync';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { raw } from '../../server/columns/sql.ts';

const MONTH = 'month state progress error hits archivedHits files';
const ERRORS = 'userErrors { code field message }';

/** The archives of one site, through the API. */
export function archivesOf(server, site) {
  const months = async () =>
    (await server.graphql(`{ site(domain: "${site}") { storedMonths { nodes { ${MONTH} } } } }`))
      .site.storedMonths.nodes;

  async function mutate(field, type, name, value, selection = '') {
    const query = `mutation ($site: String!, $value: ${type}!) {
      result: ${field}(site: $site, ${name}: $value) { ${selection} ${ERRORS} }
    }`;
    return (await server.graphql(query, { site, value })).result;
  }

  /** The months, once no work is left. */
  async function settled() {
    for (; ; await setTimeout(25)) {
      const all = await months();
      if (all.every(({ progress }) => progress === null)) return all;
    }
  }

  const request = (verb, month) => mutate(`archive${verb}`, 'String', 'month', month);

  return {
    months,
    settled,
    request,
    /** `Create`, `Restore` or `Delete`, to its end. Gives the month. */
    async run(verb, month) {
      const { userErrors } = await request(verb, month);
      if (userErrors.length > 0) throw new Error(JSON.stringify(userErrors));
      return (await settled()).find((each) => each.month === month);
    },
    retain: (retention) =>
      mutate('dataRetentionUpdate', 'DataRetentionInput', 'retention', retention),
    export: (visitor) => mutate('visitorExport', 'ID', 'visitor', visitor, 'data'),
    erase: (visitor) =>
      mutate(
        'visitorErase',
        'ID',
        'visitor',
        visitor,
        'erasure { hits archivedHits cartUpdates orders }',
      ),
  };
}

export const always = { from: '2024-12-01', to: '2025-04-30' };

/** New sites, and what the files and the column store hold of them. */
export function inspectArchives(server) {
  async function openSite(settings?) {
    const site = await server.addSite(settings);
    const { domain } = site;
    return {
      site,
      domain,
      archives: archivesOf(server, domain),
      record: (...hits) => server.record(domain, hits),
      totals: async (range, metrics = 'pageviews sessions visitors firstTimeVisitors') =>
        Object.values((await server.stats(domain, range, `totals { ${metrics} }`)).totals),
    };
  }

  const pathOf = (name) => join(server.directory, 'archives', name);
  const textOf = async (name) => gunzipSync(await readFile(pathOf(name))).toString();
  const rowsOf = async (name) => parse(await textOf(name), { bom: true, columns: true });
  const filesOf = async (domain) =>
    (await readdir(pathOf(''))).filter((name) => name.startsWith(domain));

  /** Every report is a function of these rows. The ids of hits and sessions are in none. */
  async function columnRows({ id, domain }) {
    await server.stats(domain, always, 'totals { pageviews }');
    const tables = await server.app.columns.execute(
      raw(`SELECT DISTINCT table FROM system.columns WHERE database = currentDatabase()
         AND name = 'session_id' AND table NOT LIKE '%staging%' ORDER BY table`),
    );
    const rows = [];
    for (const { table } of tables) {
      const found = await server.app.columns.execute(
        raw(`SELECT * EXCEPT (id, revision, session_id) FROM ${table} FINAL WHERE site_id = ${id}`),
      );
      rows.push(...found.map((row) => `${table} ${JSON.stringify(row)}`));
    }
    return rows.sort();
  }

  return { openSite, pathOf, textOf, rowsOf, filesOf, columnRows };
}
