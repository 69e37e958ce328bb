import { graphql } from '$lib/generated';

export const savedFunnelsQuery = graphql(`
  query SavedFunnels($domain: String!) {
    site(domain: $domain) {
      funnels {
        id
        name
        windowSeconds
        steps {
          kind
          value
        }
      }
    }
  }
`);

export const funnelFigures = graphql(`
  fragment FunnelFields on FunnelFigures {
    stages {
      step {
        kind
        value
      }
      visitors
      share
      dropOff
      medianTime
    }
    conversionRate
    medianTime
    revenue {
      amount
    }
  }
`);

export const funnelTotalsQuery = graphql(`
  query FunnelTotals(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $steps: [StepInput!]!
    $windowSeconds: Int!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        funnel(steps: $steps, windowSeconds: $windowSeconds) {
          totals {
            ...FunnelFields
          }
        }
      }
    }
  }
`);

export const funnelSplitQuery = graphql(`
  query FunnelSplit(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $steps: [StepInput!]!
    $windowSeconds: Int!
    $by: Dimension!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        funnel(steps: $steps, windowSeconds: $windowSeconds) {
          breakdown(by: $by) {
            key
            figures {
              ...FunnelFields
            }
          }
        }
      }
    }
  }
`);

export const funnelCreate = graphql(`
  mutation FunnelCreate($site: String!, $funnel: FunnelInput!) {
    payload: funnelCreate(site: $site, funnel: $funnel) {
      funnel {
        id
      }
      userErrors {
        message
        field
      }
    }
  }
`);

export const funnelUpdate = graphql(`
  mutation FunnelUpdate($site: String!, $id: ID!, $funnel: FunnelInput!) {
    payload: funnelUpdate(site: $site, id: $id, funnel: $funnel) {
      funnel {
        id
      }
      userErrors {
        message
        field
      }
    }
  }
`);

export const funnelDelete = graphql(`
  mutation FunnelDelete($site: String!, $id: ID!) {
    payload: funnelDelete(site: $site, id: $id) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const journeysQuery = graphql(`
  query Journeys(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $anchor: StepInput!
    $direction: JourneyDirection!
    $depth: Int!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        journeys(anchor: $anchor, direction: $direction, depth: $depth, first: 300) {
          sessions
          ended
          paths {
            pages
            sessions
            ended
          }
        }
      }
    }
  }
`);

export const cohortsQuery = graphql(`
  query Cohorts(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $by: CohortBasis!
    $interval: Interval
    $withSales: Boolean!
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        retention(by: $by, interval: $interval) {
          interval
          isCookieless
          cohorts {
            start
            size
            periods {
              visitors
              isPartial
              customers @include(if: $withSales)
              cumulativeRevenue @include(if: $withSales) {
                amount
              }
            }
          }
        }
      }
    }
  }
`);

export const moverFields = graphql(`
  fragment MoverFields on Mover {
    dimension
    key
    difference
    share
    change {
      current
      previous
    }
  }
`);

export const whatChangedQuery = graphql(`
  query WhatChanged(
    $domain: String!
    $range: DateRange!
    $filter: StatsFilter
    $metric: Metric!
    $baseline: Baseline
    $otherRange: DateRange
  ) {
    site(domain: $domain) {
      stats(range: $range, filter: $filter) {
        whatChanged(metric: $metric, with: $baseline, range: $otherRange, first: 8) {
          change {
            ...ChangeFields
          }
          difference
          previous {
            range {
              from
              to
            }
          }
          drivers {
            ...MoverFields
          }
          offsets {
            ...MoverFields
          }
        }
      }
    }
  }
`);
