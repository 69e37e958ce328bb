import { graphql } from '$lib/generated';

export const eventSeries = graphql(`
  fragment EventSeries on Stats {
    range {
      from
      to
    }
    events(name: $name) {
      totals {
        count
        visitors
      }
      series(interval: $interval) {
        start
        metrics {
          count
        }
      }
    }
  }
`);

export const eventRows = graphql(`
  fragment EventRows on EventRowConnection {
    totalCount
    nodes {
      keys
      metrics {
        count
        visitors
      }
    }
  }
`);

export const eventTrendQuery = graphql(`
  query EventTrend(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $previous: DateRange
    $name: [Match!]
    $interval: Interval!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        ...EventSeries
        previous(range: $previous) {
          ...EventSeries
        }
      }
    }
  }
`);

export const eventNamesQuery = graphql(`
  query EventNames($domain: String!, $range: DateRange!, $filter: StatsFilter, $first: Int!) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        events {
          names(first: $first) {
            ...EventRows
          }
        }
      }
    }
  }
`);

export const eventPagesQuery = graphql(`
  query EventPages(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $name: [Match!]
    $first: Int!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        events(name: $name) {
          breakdown(by: [PAGE_URL], first: $first) {
            ...EventRows
          }
        }
      }
    }
  }
`);

export const eventPropertiesQuery = graphql(`
  query EventProperties(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $name: [Match!]
    $first: Int!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        events(name: $name) {
          properties(first: $first) {
            totalCount
            nodes {
              keys
              metrics {
                count
                sum
                average
              }
            }
          }
        }
      }
    }
  }
`);

export const eventValuesQuery = graphql(`
  query EventValues(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $name: [Match!]
    $property: String!
    $first: Int!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        events(name: $name) {
          values(property: $property, first: $first) {
            ...EventRows
          }
        }
      }
    }
  }
`);
