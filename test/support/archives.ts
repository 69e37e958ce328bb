import { setTimeout } from 'node:timers/promises';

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
    retain: (retention) => mutate('retentionUpdate', 'RetentionInput', 'retention', retention),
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
