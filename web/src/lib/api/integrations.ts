import { graphql } from '$lib/generated';

export const integrationsQuery = graphql(`
  query Integrations($domain: String!) {
    site(domain: $domain) {
      connector {
        version
        reportedAt
        currency
        lastError
        lastErrorAt
        integrations {
          id: key
          label
          lastSentAt
        }
      }
      webhooks {
        platform
        label
        path
        hasSecret
        lastSentAt
        lastOutcome
        lastError
        lastErrorAt
        lastRefusal
        lastRefusalAt
      }
    }
  }
`);

export const webhookSecretSet = graphql(`
  mutation WebhookSecretSet($site: String!, $platform: WebhookPlatform!, $secret: String) {
    payload: webhookSecretSet(site: $site, platform: $platform, secret: $secret) {
      secret
      userErrors {
        message
        field
      }
    }
  }
`);

export const webhookDelete = graphql(`
  mutation WebhookDelete($site: String!, $platform: WebhookPlatform!) {
    payload: webhookDelete(site: $site, platform: $platform) {
      userErrors {
        message
        field
      }
    }
  }
`);
