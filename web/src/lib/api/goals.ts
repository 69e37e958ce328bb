import { graphql } from '$lib/generated';

export const goalsQuery = graphql(`
  query Goals($domain: String!, $after: String) {
    site(domain: $domain) {
      goals(first: 100, after: $after) {
        nodes {
          id
          title
          type
          status
          page
          selector
          hook
          event
          conversionMetric
          createdAt
          startedAt
          endedAt
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

export const goalTypesQuery = graphql(`
  query GoalTypes($domain: String!) {
    site(domain: $domain) {
      goalTypes {
        type
        label
        description
        needs
      }
      predefinedGoals {
        id
        title
        type
        hook
        selector
        integration
        goal {
          id
        }
      }
    }
  }
`);

export const changeFields = graphql(`
  fragment ChangeFields on RateChange {
    current
    previous
    rateChange
    verdict
  }
`);

export const goalCardQuery = graphql(`
  query GoalCard(
    $domain: String!
    $id: ID!
    $range: DateRange!
    $filter: StatsFilter
    $previous: DateRange
  ) {
    site(domain: $domain) {
      goal(id: $id) {
        stats(range: $range, filter: $filter, previous: $previous) {
          today
          conversions {
            ...ChangeFields
          }
          conversionRate {
            current
          }
          topPage {
            key
          }
          bestDevice {
            device
            conversionRate
          }
          series {
            start
            metrics {
              conversions
            }
          }
        }
      }
    }
  }
`);

export const goalComparisonQuery = graphql(`
  query GoalComparison(
    $domain: String!
    $id: ID!
    $range: DateRange!
    $filter: StatsFilter
    $previous: DateRange
  ) {
    site(domain: $domain) {
      goal(id: $id) {
        stats(range: $range, filter: $filter, previous: $previous) {
          conversions {
            ...ChangeFields
          }
          conversionRate {
            ...ChangeFields
          }
          visitors {
            ...ChangeFields
          }
          firstTimeVisitors {
            ...ChangeFields
          }
          sessions {
            ...ChangeFields
          }
          pageviews {
            ...ChangeFields
          }
        }
      }
    }
  }
`);

export const goalCreate = graphql(`
  mutation GoalCreate($site: String!, $goal: GoalInput!) {
    payload: goalCreate(site: $site, goal: $goal) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const goalUpdate = graphql(`
  mutation GoalUpdate($site: String!, $id: ID!, $goal: GoalInput!) {
    payload: goalUpdate(site: $site, id: $id, goal: $goal) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const goalDelete = graphql(`
  mutation GoalDelete($site: String!, $id: ID!) {
    payload: goalDelete(site: $site, id: $id) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const predefinedGoalAdd = graphql(`
  mutation GoalAddPredefined($site: String!, $id: ID!) {
    payload: predefinedGoalAdd(site: $site, id: $id) {
      userErrors {
        message
        field
      }
    }
  }
`);
