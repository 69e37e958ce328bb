import { graphql } from '$lib/generated';

export const storedMonthsQuery = graphql(`
  query StoredMonths($domain: String!, $after: String) {
    site(domain: $domain) {
      storedMonths(first: 100, after: $after) {
        nodes {
          id: month
          hasEnded
          state
          progress
          error
          hits
          archivedHits
          bytes
          files
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

/** Without the counts, which take a large site too long to ask for every second. */
export const archiveProgressQuery = graphql(`
  query ArchiveProgress($domain: String!, $after: String) {
    site(domain: $domain) {
      storedMonths(first: 100, after: $after) {
        nodes {
          month
          progress
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

export const retentionQuery = graphql(`
  query Retention($domain: String!) {
    site(domain: $domain) {
      dataRetention {
        archiveAfterMonths
        deleteAfterMonths
      }
    }
  }
`);

export const dataRetentionUpdate = graphql(`
  mutation RetentionUpdate($site: String!, $retention: DataRetentionInput!) {
    payload: dataRetentionUpdate(site: $site, retention: $retention) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const archiveCreate = graphql(`
  mutation ArchiveCreate($site: String!, $month: String!) {
    payload: archiveCreate(site: $site, month: $month) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const archiveRestore = graphql(`
  mutation ArchiveRestore($site: String!, $month: String!) {
    payload: archiveRestore(site: $site, month: $month) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const archiveDelete = graphql(`
  mutation ArchiveDelete($site: String!, $month: String!) {
    payload: archiveDelete(site: $site, month: $month) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const visitorExport = graphql(`
  mutation VisitorExport($site: String!, $visitor: ID!) {
    payload: visitorExport(site: $site, visitor: $visitor) {
      data
      userErrors {
        message
        field
      }
    }
  }
`);

export const visitorErase = graphql(`
  mutation VisitorErase($site: String!, $visitor: ID!) {
    payload: visitorErase(site: $site, visitor: $visitor) {
      erasure {
        hits
        archivedHits
        cartUpdates
        orders
      }
      userErrors {
        message
        field
      }
    }
  }
`);
