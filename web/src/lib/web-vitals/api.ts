import { graphql } from '$lib/generated';

export const spread = graphql(`
  fragment Spread on WebVital {
    p75
    rating
    samples
    good
    needsImprovement
    poor
  }
`);

export const vitalsQuery = graphql(`
  query Vitals($domain: String!, $range: DateRange!, $filter: StatsFilter) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        webVitals {
          totals {
            samples
            lcp {
              ...Spread
            }
            inp {
              ...Spread
            }
            cls {
              ...Spread
            }
          }
        }
      }
    }
  }
`);

export const vitalRowsQuery = graphql(`
  query VitalRows(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $by: Dimension!
    $first: Int!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        webVitals {
          breakdown(by: [$by], first: $first) {
            totalCount
            nodes {
              keys
              vitals {
                samples
                lcp {
                  p75
                  rating
                }
                inp {
                  p75
                  rating
                }
                cls {
                  p75
                  rating
                }
              }
            }
          }
        }
      }
    }
  }
`);
