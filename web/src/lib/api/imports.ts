import { graphql } from '$lib/generated';

export const importsQuery = graphql(`
  query Imports($domain: String!, $after: String) {
    site(domain: $domain) {
      imports(first: 20, after: $after) {
        nodes {
          id
          source
          name
          createdAt
          state
          progress
          error
          range {
            from
            to
          }
          added
          known
          extras {
            label
            count
          }
          leftOut {
            label
            count
          }
          notes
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
  mutation ImportUndo($site: String!, $id: ID!) {
    payload: importUndo(site: $site, id: $id) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const importedHistoryQuery = graphql(`
  query ImportedHistory($domain: String!, $range: DateRange!, $filter: StatsFilter) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        imported {
          days
          measuredDays
          obstacle
          dimensions
          range {
            from
            to
          }
        }
      }
    }
  }
`);

export const importedFigures = graphql(`
  fragment ImportedFigures on ImportedMetrics {
    visitors: summedVisitors @include(if: $visitors)
    sessions @include(if: $sessions)
    pageviews @include(if: $pageviews)
    bounceRate @include(if: $bounceRate)
    avgSessionDuration @include(if: $avgSessionDuration)
  }
`);

export const importedTrendQuery = graphql(`
  query ImportedTrend(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $interval: Interval!
    $visitors: Boolean!
    $sessions: Boolean!
    $pageviews: Boolean!
    $bounceRate: Boolean!
    $avgSessionDuration: Boolean!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        imported {
          totals {
            ...ImportedFigures
          }
          series(interval: $interval) {
            start
            metrics {
              ...ImportedFigures
            }
          }
        }
      }
    }
  }
`);

export const importedRowsQuery = graphql(`
  query ImportedRows(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $by: Dimension!
    $first: Int!
    $visitors: Boolean!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        imported {
          breakdown(by: $by, first: $first) {
            nodes {
              key
              metrics {
                summedVisitors @include(if: $visitors)
                pageviews
              }
            }
            pageInfo {
              hasNextPage
            }
          }
        }
      }
    }
  }
`);
