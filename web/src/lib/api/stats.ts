import { graphql } from '$lib/generated';

export const headlineMetrics = graphql(`
  fragment HeadlineMetrics on Metrics {
    visitors
    firstTimeVisitors
    sessions
    pageviews
    bounceRate
    avgTimeOnPage
  }
`);

export const totalsQuery = graphql(`
  query Totals($domain: String!, $range: DateRange!) {
    site(domain: $domain) {
      stats(range: $range) {
        lag {
          pendingHits
        }
        totals {
          ...HeadlineMetrics
        }
        previous {
          totals {
            ...HeadlineMetrics
          }
        }
      }
    }
  }
`);

export const seriesQuery = graphql(`
  query Series($domain: String!, $range: DateRange!) {
    site(domain: $domain) {
      stats(range: $range) {
        interval
        range {
          from
          to
        }
        series {
          start
          metrics {
            ...HeadlineMetrics
          }
        }
        previous {
          range {
            from
            to
          }
          series {
            start
            metrics {
              ...HeadlineMetrics
            }
          }
        }
      }
    }
  }
`);

export const breakdownQuery = graphql(`
  query Breakdown($domain: String!, $range: DateRange!, $by: Dimension!, $first: Int!) {
    site(domain: $domain) {
      stats(range: $range) {
        breakdown(by: [$by], first: $first) {
          nodes {
            keys
            metrics {
              visitors
              pageviews
            }
          }
        }
      }
    }
  }
`);
