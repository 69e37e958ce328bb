import { graphql } from '$lib/generated';

export const freshnessQuery = graphql(`
  query Freshness($domain: String!, $range: DateRange!, $filter: StatsFilter, $isShared: Boolean!) {
    site(domain: $domain) {
      firstHitAt @skip(if: $isShared)
      stats(range: $range, filter: $filter) {
        archivedMonths
        lag {
          pendingHits
        }
      }
    }
  }
`);

export const changesQuery = graphql(`
  query Changes(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $baseline: Baseline
    $otherRange: DateRange
    $metrics: [Metric!]!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        compare(with: $baseline, range: $otherRange) {
          previous {
            range {
              from
              to
            }
          }
          changes(of: $metrics) {
            current
            previous
            rateChange
            verdict
          }
        }
      }
    }
  }
`);

export const chartedSeries = graphql(`
  fragment ChartedSeries on Stats {
    range {
      from
      to
    }
    series(interval: $interval) {
      start
      metrics {
        pageviews
        values(of: [$metric])
      }
    }
  }
`);

export const seriesQuery = graphql(`
  query Series(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $baseline: Baseline
    $otherRange: DateRange
    $metric: Metric!
    $interval: Interval!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        ...ChartedSeries
        compare(with: $baseline, range: $otherRange) {
          previous {
            ...ChartedSeries
          }
        }
      }
    }
  }
`);

export const breakdownQuery = graphql(`
  query Breakdown(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $by: Dimension!
    $metrics: [Metric!]!
    $first: Int!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        breakdown(by: [$by], first: $first) {
          nodes {
            keys
            metrics {
              values(of: $metrics)
            }
          }
        }
      }
    }
  }
`);

export const todayQuery = graphql(`
  query Today($domain: String!, $metrics: [Metric!]!) {
    site(domain: $domain) {
      today {
        totals {
          values(of: $metrics)
        }
        topPage {
          key
        }
        topReferrer {
          key
        }
      }
    }
  }
`);

export const devicesQuery = graphql(`
  query Devices($domain: String!, $range: DateRange!, $filter: StatsFilter) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        devices {
          device
          pageviews
          share
          browser
          platform
        }
      }
    }
  }
`);

export const suggestionsQuery = graphql(`
  query Suggestions(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $dimension: Dimension!
    $search: String
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        suggestions(dimension: $dimension, search: $search, first: 20) {
          value
          match
        }
      }
    }
  }
`);
