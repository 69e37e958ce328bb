import { graphql } from '$lib/generated';

export const funnelQuery = graphql(`
  query Funnel($domain: String!, $range: DateRange!, $filter: StatsFilter, $previous: DateRange) {
    site(domain: $domain) {
      salesFunnel(range: $range, filter: $filter, previous: $previous) {
        stage
        visitors
        dropOff
        change {
          rateChange
          verdict
        }
      }
    }
  }
`);

export const topSeller = graphql(`
  fragment TopSeller on TopPerformer {
    current {
      key
      name
      unitsSold
      revenue {
        amount
      }
    }
    previous {
      key
      name
      revenue {
        amount
      }
    }
    revenueChange {
      rateChange
      verdict
    }
  }
`);

export const topPerformersQuery = graphql(`
  query TopPerformers(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $previous: DateRange
  ) {
    site(domain: $domain) {
      sales(range: $range, filter: $filter, previous: $previous) {
        topProduct {
          ...TopSeller
        }
        topCampaign {
          ...TopSeller
        }
        topCountry {
          ...TopSeller
        }
        topDevice {
          ...TopSeller
        }
      }
    }
  }
`);

export const recentOrdersQuery = graphql(`
  query RecentOrders($domain: String!, $range: DateRange!) {
    site(domain: $domain) {
      orders(range: $range, first: 10) {
        nodes {
          id
          platform
          at
          status
          items {
            productId
            name
            quantity
          }
          total {
            amount
            currency
          }
          refunded {
            amount
          }
          revenue {
            amount
          }
        }
      }
    }
  }
`);
