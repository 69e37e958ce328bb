import { codesOf } from './graphql-client.ts';

const payload = `shareLink {
  id name tabs range { from to } canChangeDate filter canFilter hasPassword isActive expiresAt revokedAt
} userErrors { code field message }`;

/** The share link mutations of one site, through the API. */
export function shareLinksOf(server, site) {
  async function create(link) {
    const query = `mutation ($site: String!, $link: ShareLinkInput!) {
      result: shareLinkCreate(site: $site, link: $link) { token ${payload} }
    }`;
    return (await server.graphql(query, { site, link: { tabs: ['DASHBOARD'], ...link } })).result;
  }

  return {
    create,
    /** Gives the new link with its token. It shares the dashboard unless told otherwise. */
    async add(link = {}) {
      const { token, shareLink, userErrors } = await create(link);
      if (!token) throw new Error(JSON.stringify(userErrors));
      return { ...shareLink, token };
    },
    async revoke(id) {
      const query = `mutation ($site: String!, $id: ID!) {
        result: shareLinkRevoke(site: $site, id: $id) { ${payload} }
      }`;
      return (await server.graphql(query, { site, id })).result;
    },
  };
}

/** Asks about one site as the holder of a link. */
export function readerOf(server, domain) {
  const onSite = (selection) => `{ site(domain: "${domain}") { ${selection} } }`;
  const read = async ({ token }, selection) =>
    (await server.graphql(onSite(selection), {}, token)).site;
  /** The code of the refusal, or `open`. */
  const outcome = async ({ token }, selection) =>
    [...new Set(codesOf(await server.request(onSite(selection), {}, token)))].join() || 'open';
  return { onSite, read, outcome };
}
