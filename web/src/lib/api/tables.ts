import { graphql } from '$lib/generated';

export const tableQuery = graphql(`
  query Table(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $by: [Dimension!]!
    $metrics: [Metric!]!
    $interval: Interval
    $orderBy: [BreakdownOrder!]
    $search: String
    $first: Int!
    $after: String
    $withSql: Boolean!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        breakdown(
          by: $by
          interval: $interval
          orderBy: $orderBy
          search: $search
          first: $first
          after: $after
        ) {
          nodes {
            keys
            metrics {
              values(of: $metrics)
            }
          }
          pageInfo {
            hasNextPage
            endCursor
          }
          totalCount
          sql @include(if: $withSql)
        }
      }
    }
  }
`);

export const csvQuery = graphql(`
  query Csv(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $by: [Dimension!]!
    $metrics: [Metric!]!
    $interval: Interval
    $orderBy: [BreakdownOrder!]
    $search: String
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        csv(by: $by, metrics: $metrics, interval: $interval, orderBy: $orderBy, search: $search)
      }
    }
  }
`);
