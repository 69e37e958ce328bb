import { graphql } from '$lib/generated';

export const settingsQuery = graphql(`
  query Settings($domain: String!) {
    site(domain: $domain) {
      currency
      settings {
        hosts
        blockedIpRanges
        excludedPaths
        cookieless
        waitForConsent
        respectDoNotTrack
        respectGlobalPrivacyControl
        hashRouting
        bounceThreshold
        checkoutPages
        shopPages
        searchParameters
        trackTaggedElements
        trackOutboundLinks
        trackDownloads
        trackForms
        trackNotFound
        trackWebVitals
      }
    }
  }
`);

export const siteUpdate = graphql(`
  mutation SiteUpdate($site: String!, $settings: SiteSettingsInput!) {
    payload: siteUpdate(site: $site, settings: $settings) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const droppedHitsQuery = graphql(`
  query DroppedHits($domain: String!) {
    site(domain: $domain) {
      droppedHits {
        reason
        count
      }
    }
  }
`);

export const queryShapesQuery = graphql(`
  query QueryShapes($domain: String!) {
    site(domain: $domain) {
      queryShapes {
        id
        shape
        count
        avgTime
        minTime
        maxTime
        sql
      }
    }
  }
`);

export const queryShapesReset = graphql(`
  mutation QueryShapesReset($site: String!) {
    payload: queryShapesReset(site: $site) {
      userErrors {
        message
        field
      }
    }
  }
`);
