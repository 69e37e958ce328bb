import { zipSync } from 'fflate';
import { vi } from 'vitest';

const fields = `id name source state error added known range { from to }
  extras { label count } leftOut { label count } notes`;
const byLabel = (counts) => Object.fromEntries(counts.map(({ label, count }) => [label, count]));

/** The imports of one site, through the upload route and the API. */
export function importsOf(server, { domain }) {
  /** `files` holds the content of each by its name. */
  function upload(source, files, { token = server.app.access.operatorToken, ...more } = {}) {
    const query = new URLSearchParams({ site: domain, source, ...more });
    const contents = Object.entries(files).map(([name, content]) => {
      query.append('name', name);
      query.append('size', String(Buffer.byteLength(content)));
      return Buffer.from(content);
    });
    return fetch(`${server.url}/imports/upload?${query}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}` },
      body: Buffer.concat(contents),
    });
  }

  const ended = (id) =>
    vi.waitFor(
      async () => {
        const query = `query ($domain: String!, $id: ID!) {
          site(domain: $domain) { import(id: $id) { ${fields} } }
        }`;
        const entry = (await server.graphql(query, { domain, id })).site.import;
        if (['RUNNING', 'UNDOING'].includes(entry.state)) throw new Error('It has not ended.');
        return { ...entry, extras: byLabel(entry.extras), leftOut: byLabel(entry.leftOut) };
      },
      { timeout: 120_000, interval: 25 },
    );

  return {
    upload,
    ended,

    /** Gives the import once it has ended. */
    async add(source, files, options?) {
      const answer = await (await upload(source, files, options)).json();
      if (!answer.importId) throw new Error(JSON.stringify(answer));
      return ended(answer.importId);
    },

    /** Gives the import once it has ended, or why it cannot be undone. */
    async undo({ id }) {
      const query = `mutation ($domain: String!, $id: ID!) {
        importUndo(site: $domain, id: $id) { userErrors { message } }
      }`;
      const [problem] = (await server.graphql(query, { domain, id })).importUndo.userErrors;
      return problem ? problem.message : ended(id);
    },
  };
}

/** As ClickHouse writes it. The first row has every column. */
export function csvOf(rows) {
  const columns = Object.keys(rows[0]);
  const cell = (value) =>
    typeof value === 'number' ? value : `"${(value ?? '\\N').replaceAll('"', '""')}"`;
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column]))];
  return lines.map((line) => `${line.map(cell).join(',')}\n`).join('');
}

/** Three days from 1 March 2025, with 60 daily visitors, 80 visits and 180 pageviews. */
export const plausibleExport = {
  'imported_visitors.csv': `"date","visitors","pageviews","bounces","visits","visit_duration"
"2025-03-01",10,30,5,20,600
"2025-03-02",20,60,10,25,1000
"2025-03-03",30,90,5,35,800
`,
  'imported_pages.csv': `"date","hostname","page","visits","visitors","pageviews"
"2025-03-01","example.com","/",8,7,10
"2025-03-01","example.com","/blog/caf%C3%A9/",12,9,20
"2025-03-02","example.com","/blog/café",25,20,60
"2025-03-03","example.com","/",35,30,90
`,
  'imported_sources.csv': `"date","source","referrer","utm_source","utm_medium","utm_campaign","utm_content","utm_term","pageviews","visitors","visits","visit_duration","bounces"
"2025-03-01","Google","www.google.com/search","","","","","",20,6,12,400,3
"2025-03-01","","","","","","","",10,4,8,200,2
"2025-03-02","letter","","letter","email","spring, 2025","","",60,20,25,1000,10
`,
  'imported_devices.csv': `"date","device","visitors","visits","visit_duration","bounces","pageviews"
"2025-03-01","Laptop",3,5,100,1,8
"2025-03-01","Desktop",2,5,100,1,7
"2025-03-01","Mobile",5,10,400,3,14
`,
};

export const march = { from: '2025-03-01', to: '2025-03-31' };

/** A new site, with its imports and its reports on March 2025. */
export async function openForImports(server, settings?) {
  const site = await server.addSite(settings);
  const stats = (selection, filter?, range = march) =>
    server.stats(site.domain, range, selection, filter);
  const totals = async (metrics = 'visitors sessions pageviews') =>
    (await stats(`totals { ${metrics} }`)).totals;
  const rows = async (by) =>
    (
      await stats(`breakdown(by: [${by}]) { nodes { keys metrics { pageviews } } }`)
    ).breakdown.nodes.map(({ keys, metrics }) => [...keys, metrics.pageviews]);
  return { site, stats, totals, rows, ...importsOf(server, site) };
}

export const zipOf = (files) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
  );
