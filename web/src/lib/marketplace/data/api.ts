import { invalidateAll } from '$app/navigation';
import { reloadQueries } from '$lib/api/query.svelte';
import { graphql } from '$lib/generated';
import type { MarketplaceCostsQuery, MarketplaceImportsQuery } from '$lib/generated/graphql';

export type Import = NonNullable<
  MarketplaceImportsQuery['site']
>['marketplaceImports']['nodes'][number];
export type Cost = NonNullable<MarketplaceCostsQuery['site']>['marketplaceCosts']['nodes'][number];

/** After the data has changed. */
export async function refresh(): Promise<void> {
  await invalidateAll();
  reloadQueries();
}

export const importsQuery = graphql(`
  query MarketplaceImports($domain: String!, $after: String) {
    site(domain: $domain) {
      marketplaceImports(first: 10, after: $after) {
        nodes {
          id
          name
          createdAt
          rows
          knownRows
          files {
            name
            source
            rows
            total
            notes
            marketplaces {
              marketplace
              currency
              from
              to
              totals {
                label
                unit
                amount
              }
            }
          }
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

export const importUndo = graphql(`
  mutation MarketplaceImportUndo($site: String!, $id: ID!) {
    payload: marketplaceImportUndo(site: $site, id: $id) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const costsQuery = graphql(`
  query MarketplaceCosts(
    $domain: String!
    $marketplace: Marketplace!
    $search: String
    $after: String
  ) {
    site(domain: $domain) {
      marketplaceCosts(marketplace: $marketplace, search: $search, first: 10, after: $after) {
        nodes {
          sku
          unitCost
          validFrom
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

export const costTemplateQuery = graphql(`
  query MarketplaceCostTemplate($domain: String!, $marketplace: Marketplace!) {
    site(domain: $domain) {
      marketplaceCostTemplate(marketplace: $marketplace)
    }
  }
`);

export const costSet = graphql(`
  mutation MarketplaceCostSet($site: String!, $cost: MarketplaceCostInput!) {
    payload: marketplaceCostSet(site: $site, cost: $cost) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const costDelete = graphql(`
  mutation MarketplaceCostDelete(
    $site: String!
    $marketplace: Marketplace!
    $sku: String!
    $validFrom: Date
  ) {
    payload: marketplaceCostDelete(
      site: $site
      marketplace: $marketplace
      sku: $sku
      validFrom: $validFrom
    ) {
      userErrors {
        message
        field
      }
    }
  }
`);
