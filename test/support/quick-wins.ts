import { recordVisits } from './shop-visits.ts';

export const SAFARI = 'safariCheckoutAbandonmentDelta';
const RULE = `rule outcome state snoozedUntil value low high sampleSize threshold defaultThreshold
  link { tab filter range { from to } }`;
const ALL = `dataSince readyAt isReady evaluatedAt nextEvaluationAt raised { rule } rules { ${RULE} }`;

const indexed = (found) => ({
  ...found,
  raised: found.raised.map(({ rule }) => rule),
  rules: Object.fromEntries(found.rules.map((it) => [it.rule, it])),
});

/** The quick wins of a server that a test file starts later, through the API. */
export function quickWinsOn(serverOf) {
  async function read({ domain }, token?) {
    const query = `{ site(domain: "${domain}") { quickWins { ${ALL} } } }`;
    return indexed((await serverOf().graphql(query, {}, token)).site.quickWins);
  }

  async function mutate({ domain }, name, args = '', selection = `quickWin { ${RULE} }`) {
    const query = `mutation { result: ${name}(site: "${domain}" ${args}) {
    ${selection} userErrors { field message } } }`;
    return (await serverOf().graphql(query)).result;
  }

  const tryEvaluate = (site) => mutate(site, 'quickWinsEvaluate', '', `quickWins { ${ALL} }`);
  const evaluate = async (site) => indexed((await tryEvaluate(site)).quickWins);

  async function shop(visits, settings?) {
    const site = await serverOf().addSite(settings);
    await recordVisits(serverOf(), site, visits);
    return site;
  }

  return { read, mutate, tryEvaluate, evaluate, shop };
}
