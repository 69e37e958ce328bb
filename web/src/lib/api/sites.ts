import { graphql } from '$lib/generated';

export const sitesQuery = graphql(`
  query Sites($after: String) {
    sites(first: 100, after: $after) {
      nodes {
        domain
        isDemo
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export const siteQuery = graphql(`
  query Site($domain: String!) {
    site(domain: $domain) {
      domain
      timezone
      currency
      isDemo
      role
      hasSalesGrant
      hasMarketplaceGrant
      firstHitAt
    }
  }
`);

export const siteCreate = graphql(`
  mutation SiteCreate($site: SiteInput!) {
    payload: siteCreate(site: $site) {
      site {
        domain
      }
      userErrors {
        message
        field
      }
    }
  }
`);

export const siteDelete = graphql(`
  mutation SiteDelete($site: String!, $confirmation: String!) {
    payload: siteDelete(site: $site, confirmation: $confirmation) {
      userErrors {
        message
        field
      }
    }
  }
`);
