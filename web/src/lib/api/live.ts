import { graphql } from '$lib/generated';

export const liveVisitorsSubscription = graphql(`
  subscription LiveVisitors($site: String!) {
    liveVisitors(site: $site)
  }
`);

export const liveTrafficSubscription = graphql(`
  subscription LiveTraffic($site: String!) {
    liveTraffic(site: $site) {
      id
      at
      timeOnPage
      pageUrl
      referrer
      isEntry
      isCheckout
      isExit
    }
  }
`);

export const liveGoalsSubscription = graphql(`
  subscription LiveGoals($site: String!) {
    liveGoals(site: $site) {
      goal {
        id
        title
        type
      }
      count
    }
  }
`);
