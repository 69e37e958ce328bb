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
