import { graphql } from '$lib/generated';

export const catalogueQuery = graphql(`
  query Catalogue($domain: String!) {
    site(domain: $domain) {
      catalogue {
        metrics {
          key
          label
          description
          isAllowed
          metric
          unit
          isAdditive
          conflicts
          needsFilter
        }
        dimensions {
          key
          label
          isAllowed
          dimension
        }
        filters {
          key
          label
          description
          isAllowed
          kind
        }
      }
    }
  }
`);
