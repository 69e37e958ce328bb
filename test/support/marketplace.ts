export const january = { from: '2025-01-01', to: '2025-01-31' };

/** A site of its own, and the marketplace API on it. Reports are US, monthly and over January. */
export async function sellerOn(server) {
  const site = await server.addSite();
  const { domain } = site;

  async function mutate(name, types, variables, selection = '') {
    const names = Object.keys(types);
    const data = await server.graphql(
      `mutation (${names.map((it) => `$${it}: ${types[it]}`).join()}) {
        ${name}(site: "${domain}", ${names.map((it) => `${it}: $${it}`).join()}) {
          ${selection} userErrors { field message }
        }
      }`,
      variables,
    );
    return data[name];
  }

  const ask = (selection, input?) =>
    server.request(
      `query ($input: MarketplaceReportInput!) {
        site(domain: "${domain}") { marketplaceReport(input: $input) { ${selection} } }
      }`,
      { input: { marketplace: 'US', range: january, granularity: 'MONTHLY', ...input } },
    );

  async function report(selection, input?) {
    const { data, errors } = await ask(selection, input);
    if (errors) throw new Error(JSON.stringify(errors));
    return data.site.marketplaceReport;
  }

  return {
    site,
    ask,
    report,
    read: async (selection) =>
      (await server.graphql(`{ site(domain: "${domain}") { ${selection} } }`)).site,

    async totals(input?) {
      const { rows } = await report('rows { key total }', input);
      return Object.fromEntries(rows.map(({ key, total }) => [key, total]));
    },

    async upload(body, query = {}, headers?) {
      const search = new URLSearchParams({ site: domain, name: 'report.txt', ...query });
      const response = await fetch(`${server.url}/marketplace/upload?${search}`, {
        method: 'POST',
        headers: headers ?? { authorization: `Bearer ${server.app.access.operatorToken}` },
        body,
      });
      return { status: response.status, ...(await response.json()) };
    },

    send: (facts, marketplace = 'US') =>
      mutate(
        'marketplaceFactsRecord',
        { marketplace: 'Marketplace!', facts: '[MarketplaceFactInput!]!' },
        { marketplace, facts },
        'importId',
      ),

    setCost: (sku, unitCost, validFrom?) =>
      mutate(
        'marketplaceCostSet',
        { cost: 'MarketplaceCostInput!' },
        { cost: { marketplace: 'US', sku, unitCost, validFrom } },
      ),

    undo: (id) => mutate('marketplaceImportUndo', { id: 'ID!' }, { id }),
  };
}
