import { graphql } from '$lib/generated';

export const shareLinkOpen = graphql(`
  mutation ShareLinkOpen($token: String!, $password: String) {
    payload: shareLinkOpen(token: $token, password: $password) {
      token
      userErrors {
        message
        field
      }
    }
  }
`);

export const shareQuery = graphql(`
  query Share {
    share {
      tabs
      range {
        from
        to
        fromHour
        toHour
      }
      canChangeDate
      filter
      canFilter
      showsToday
      site {
        domain
        timezone
        currency
        role
        isDemo
      }
    }
  }
`);

export const shareLinksQuery = graphql(`
  query ShareLinks($domain: String!, $after: String) {
    site(domain: $domain) {
      shareLinks(first: 100, after: $after) {
        nodes {
          id
          name
          tabs
          range {
            from
            to
          }
          canChangeDate
          filter
          canFilter
          hasPassword
          isActive
          createdAt
          expiresAt
          revokedAt
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

export const shareLinkCreate = graphql(`
  mutation ShareLinkCreate($site: String!, $link: ShareLinkInput!) {
    payload: shareLinkCreate(site: $site, link: $link) {
      token
      shareLink {
        id
      }
      userErrors {
        message
        field
      }
    }
  }
`);

export const shareLinkRevoke = graphql(`
  mutation ShareLinkRevoke($site: String!, $id: ID!) {
    payload: shareLinkRevoke(site: $site, id: $id) {
      userErrors {
        message
        field
      }
    }
  }
`);
