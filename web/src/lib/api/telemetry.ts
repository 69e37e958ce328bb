import { graphql } from '$lib/generated';

export const telemetryQuery = graphql(`
  query Telemetry($domain: String!) {
    telemetry {
      isEnabled
      endpoint
      killSwitchUrl
      signature
    }
    site(domain: $domain) {
      telemetry {
        hold
        nextSendAt
        lastOutcome
        payload
      }
    }
  }
`);

export const telemetryUpdate = graphql(`
  mutation TelemetryUpdate($settings: TelemetrySettingsInput!) {
    payload: telemetryUpdate(settings: $settings) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const telemetryCacheClear = graphql(`
  mutation TelemetryCacheClear($site: String!) {
    payload: telemetryCacheClear(site: $site) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const telemetryTest = graphql(`
  mutation TelemetryTest($site: String!) {
    payload: telemetryTest(site: $site) {
      success
      message
      userErrors {
        message
        field
      }
    }
  }
`);
