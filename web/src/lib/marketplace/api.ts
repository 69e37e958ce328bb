import { graphql } from '$lib/generated';
import type {
  MarketplaceLinesQuery,
  MarketplaceReportQuery,
  MarketplaceReportQueryVariables,
  MarketplaceSetupQuery,
} from '$lib/generated/graphql';

type SiteOf<Answer extends { site?: unknown }> = NonNullable<Answer['site']>;

export type Store = SiteOf<MarketplaceSetupQuery>['marketplaceStores'][number];
export type Layout = SiteOf<MarketplaceSetupQuery>['marketplaceLayout'];
export type Report = SiteOf<MarketplaceReportQuery>['marketplaceReport'];
export type ReportVariables = MarketplaceReportQueryVariables;
export type Row = Report['rows'][number];
export type ProductRow =
  SiteOf<MarketplaceLinesQuery>['marketplaceReport']['row']['products']['nodes'][number];

export const setupQuery = graphql(`
  query MarketplaceSetup($domain: String!) {
    site(domain: $domain) {
      marketplaceStores {
        marketplace
        domain
        currency
        timezone
        firstDay
        lastDay
      }
      marketplaceLayout {
        order
        hidden
      }
    }
  }
`);

export const reportQuery = graphql(`
  query MarketplaceReport(
    $domain: String!
    $input: MarketplaceReportInput!
    $withPrevious: Boolean!
  ) {
    site(domain: $domain) {
      marketplaceReport(input: $input) {
        currency
        range {
          from
          to
        }
        buckets {
          from
          to
        }
        notes
        coverage {
          quantity
          source
          from
          to
        }
        productsWithoutCost(first: 500) {
          totalCount
          nodes {
            id
            title
            skus
          }
        }
        rows {
          key
          label
          description
          category
          unit
          values
          total
          estimated
        }
        previous @include(if: $withPrevious) {
          range {
            from
            to
          }
          rows {
            key
            values
            total
          }
        }
      }
    }
  }
`);

export const productRowsQuery = graphql(`
  query MarketplaceLines(
    $domain: String!
    $input: MarketplaceReportInput!
    $key: String!
    $parent: ID
    $first: Int!
    $after: String
  ) {
    site(domain: $domain) {
      marketplaceReport(input: $input) {
        row(key: $key) {
          products(parent: $parent, first: $first, after: $after) {
            nodes {
              id
              kind
              title
              skus
              values
              total
              estimated
            }
            pageInfo {
              hasNextPage
              endCursor
            }
          }
        }
      }
    }
  }
`);

export const previousTotalsQuery = graphql(`
  query MarketplacePreviousLines(
    $domain: String!
    $input: MarketplaceReportInput!
    $key: String!
    $parent: ID
    $first: Int!
    $after: String
  ) {
    site(domain: $domain) {
      marketplaceReport(input: $input) {
        previous {
          row(key: $key) {
            products(parent: $parent, first: $first, after: $after) {
              nodes {
                id
                total
              }
              pageInfo {
                hasNextPage
                endCursor
              }
            }
          }
        }
      }
    }
  }
`);

export const workbookQuery = graphql(`
  query MarketplaceWorkbook(
    $domain: String!
    $input: MarketplaceReportInput!
    $withPrevious: Boolean!
    $rows: [MarketplaceWorkbookRowInput!]!
  ) {
    site(domain: $domain) {
      marketplaceReport(input: $input) {
        workbook(rows: $rows, withPrevious: $withPrevious)
      }
    }
  }
`);

export const productsQuery = graphql(`
  query MarketplaceProducts($domain: String!, $marketplace: Marketplace!, $search: String) {
    site(domain: $domain) {
      marketplaceProducts(marketplace: $marketplace, search: $search, first: 100) {
        totalCount
        nodes {
          id
          title
          skus
        }
      }
    }
  }
`);

export const layoutSave = graphql(`
  mutation MarketplaceLayoutSave($site: String!, $layout: MarketplaceLayoutInput!) {
    payload: marketplaceLayoutSave(site: $site, layout: $layout) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const layoutReset = graphql(`
  mutation MarketplaceLayoutReset($site: String!) {
    payload: marketplaceLayoutReset(site: $site) {
      userErrors {
        message
        field
      }
    }
  }
`);
