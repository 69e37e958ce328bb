export const chrome = (version = 140) =>
  `Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${version}.0.0.0 Safari/537.36`;

/** Posts to `/collect` as a browser does. A string is sent as it is. */
export async function postHits(origin, hits, headers = {}) {
  const response = await fetch(`${origin}/collect`, {
    method: 'POST',
    headers: { 'user-agent': chrome(), ...headers },
    body: typeof hits === 'string' ? hits : JSON.stringify(hits),
  });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

export const HITS_RECORD = `mutation ($site: String!, $hits: [HitInput!]!) {
  hitsRecord(site: $site, hits: $hits) { userErrors { code field message } }
}`;

/** Whole numbers from 0 up to but not including `below`, the same ones for the same seed. */
export function seededRandom(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}
